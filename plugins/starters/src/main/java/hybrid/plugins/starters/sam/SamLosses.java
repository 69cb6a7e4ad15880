package hybrid.plugins.starters.sam;

import static java.util.Map.entry;

import hybrid.api.data.DataSet;
import hybrid.api.data.Notes;
import hybrid.api.data.TextFiles;
import java.nio.file.Files;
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
  private static final String CAVEATS = "caveats.txt";
  private static final Set<String> TRANSLATED =
      Set.of(
          "minAge",
          "maxAge",
          "modelYears",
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
          "keyBiomassTreat",
          "keyQpow",
          "noScaledYears",
          "obsLikelihoodFlag",
          "fixVarToWeight",
          "fracMixF",
          "fracMixN",
          "fracMixObs",
          "predVarObsLink",
          "keyXtraSd",
          "keyVarLogP",
          "stockWeightModel",
          "catchWeightModel",
          "matureModel",
          "mortalityModel",
          "logNMeanAssumption",
          "initState");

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

  /** Returns a warning for each line of the file of caveats beside the configuration, if any. */
  static List<String> declared(Path configuration) {
    Path file = configuration.resolveSibling(CAVEATS);
    return Files.isRegularFile(file)
        ? TextFiles.read(file)
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .map(Notes::warning)
            .toList()
        : List.of();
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
            .filter(
                name ->
                    data.files().stream()
                        .map(Path::getFileName)
                        .map(String::valueOf)
                        .noneMatch(name::equals))
            .sorted()
            .toList();
    String text =
        "SAM's R script can hold parameters, weight observations, and add correlations, tags and"
            + " spawning components; the spec has only those that were read from "
            + HeldParameters.FILE
            + ", weights_0000F.dat, tag.dat and parts.txt";
    return unread.isEmpty()
        ? text
        : Notes.warning(Notes.NOT_TRANSLATED + String.join(", ", unread) + " (" + text + ")");
  }
}
