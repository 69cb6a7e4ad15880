package hybrid.plugins.starters;

import static java.util.Map.entry;

import hybrid.api.data.DataSet;
import hybrid.api.data.Notes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Names the parts of a SAM model that have no counterpart in a spec. */
final class SamLosses {
  private static final Set<String> TRANSLATED =
      Set.of(
          "minAge",
          "maxAge",
          "maxAgePlusGroup",
          "keyLogFsta",
          "corFlag",
          "keyLogFpar",
          "keyVarF",
          "keyVarLogN",
          "keyVarObs",
          "obsCorStruct",
          "keyCorObs",
          "stockRecruitmentModelCode",
          "fbarRange",
          "keyBiomassTreat");

  /** Entries that SAM ignores, or that act only through a switch which is reported itself. */
  private static final Set<String> PASSIVE =
      Set.of(
          "hockeyStickCurve",
          "constRecBreaks",
          "keyScaledYears",
          "keyParScaledYA",
          "keyStockWeightMean",
          "keyStockWeightObsVar",
          "keyCatchWeightMean",
          "keyCatchWeightObsVar",
          "keyMatureMean",
          "keyMatureObsVar",
          "keyMortalityMean",
          "keyMortalityObsVar");

  /** What the spec does in place of an entry, and the values with which that entry does nothing. */
  private record Feature(String instead, List<String> off) {
    Feature(String instead, String... off) {
      this(instead, List.of(off));
    }

    boolean isOff(String word) {
      return word.equals("NA")
          || off.contains(word)
          || SamFile.value(word)
              .filter(
                  value ->
                      off.stream()
                          .map(SamFile::value)
                          .anyMatch(each -> each.filter(value::equals).isPresent()))
              .isPresent();
    }
  }

  private static final String NO_SETTING = "HYBRID has no such setting";
  private static final Feature UNKNOWN = new Feature(NO_SETTING, "-1");
  private static final Map<String, Feature> FEATURES =
      Map.ofEntries(
          entry("keyQpow", new Feature("each index is proportional to the stock here", "-1")),
          entry("noScaledYears", new Feature("the catch is not scaled in any year here", "0")),
          entry("obsLikelihoodFlag", new Feature("all observations are lognormal here", "LN")),
          entry("fixVarToWeight", new Feature("variances are estimated here, not given", "0")),
          entry("fracMixF", new Feature("the steps of F have no heavy tails here", "0")),
          entry("fracMixN", new Feature("recruitment and survival have no heavy tails here", "0")),
          entry("fracMixObs", new Feature("observations have no heavy tails here", "0")),
          entry(
              "predVarObsLink", new Feature("an sd does not depend on the prediction here", "-1")),
          entry("keyXtraSd", new Feature("no years have an extra sd here")),
          entry("keyVarLogP", new Feature("surveys have no parts here")),
          entry("stockWeightModel", new Feature("stock weights are taken as known here", "0")),
          entry("catchWeightModel", new Feature("catch weights are taken as known here", "0")),
          entry("matureModel", new Feature("maturity is taken as known here", "0")),
          entry("mortalityModel", new Feature("M is taken as known here", "0")),
          entry(
              "logNMeanAssumption", new Feature("the process predicts the median of N here", "0")),
          entry("initState", new Feature("the first year's numbers are free here", "0")),
          entry("recruitmentAutocorrelation", new Feature(NO_SETTING, "0")),
          entry("seasonTimes", new Feature("there are no seasons here", "0", "1")),
          entry("isFishingSeason", new Feature("there are no seasons here", "1")),
          entry("seasonFirstYear", new Feature("there are no seasons here", "-Inf")),
          entry("seasonFixedEffect", new Feature("there are no seasons here", "0")),
          entry("keyScaleMModel", new Feature("M is not scaled here", "0")),
          entry("fecundityScaling", new Feature("SSB is proportional to weight here", "1")),
          entry("recVarScaleDegree", new Feature("recruitment has one sd here", "0")));

  private SamLosses() {}

  /** Returns the warning that an entry is not translated. */
  static String of(String name, String instead) {
    return Notes.warning(Notes.NOT_TRANSLATED + "$" + name + " (" + instead + ")");
  }

  /** Returns a warning for each feature in use that is never translated. */
  static List<String> inEntries(SamFile sam) {
    List<String> losses = new ArrayList<>();
    for (String name : sam.names()) {
      Feature feature = FEATURES.getOrDefault(name, UNKNOWN);
      if (!TRANSLATED.contains(name)
          && !PASSIVE.contains(name)
          && !sam.words(name).stream().allMatch(feature::isOff)) {
        losses.add(of(name, feature.instead()));
      }
    }
    return losses;
  }

  /** Says what an R script can add, with a warning if files beside the data suggest that it did. */
  static String inScript(DataSet data) {
    List<String> unread =
        data.files().stream()
            .limit(1)
            .map(file -> file.toAbsolutePath().getParent())
            .filter(Objects::nonNull)
            .map(folder -> folder.toFile().list())
            .flatMap(names -> names == null ? Stream.<String>empty() : Arrays.stream(names))
            .filter(
                name ->
                    name.matches(
                        "(?i)(.*[^a-z])?(weights?|var|cv|cov|cor|tag|part).*\\.(dat|txt|csv)"))
            // The reader keeps weights, tags and parts as tables, which the spec does not use.
            .filter(
                name ->
                    name.matches("(?i)weights[_-]?\\d+\\..*|(.*[^a-z])?tags?\\.dat|parts\\.txt")
                        || data.files().stream()
                            .map(Path::getFileName)
                            .map(String::valueOf)
                            .noneMatch(name::equals))
            .sorted()
            .toList();
    String text =
        "held parameters, weights on observations, given correlations, survey parts and tags are"
            + " set in SAM's R script and not in its configuration, so the spec has none";
    return unread.isEmpty()
        ? text
        : Notes.warning(Notes.NOT_TRANSLATED + String.join(", ", unread) + " (" + text + ")");
  }
}
