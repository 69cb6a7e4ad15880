package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static hybrid.plugins.starters.sam.SamFile.NONE;
import static java.util.Objects.requireNonNull;

import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates survival and recruitment. */
final class SamStock {
  private final Configuration sam;
  private final Keys sds;

  SamStock(Configuration sam) {
    this.sam = sam;
    sds = sam.vector("keyVarLogN", age -> age == sam.ages.first() ? 0 : 1);
    if (sds.keys().stream().anyMatch(key -> key < 0)) {
      throw sam.file.refuse("keyVarLogN", "every age needs a key of 0 or more.");
    }
  }

  /** Returns whether the first year's states lie about estimated means. */
  static boolean estimatesStart(Configuration sam) {
    return sam.choose("initState", 0, "0", "1").equals("1");
  }

  Map<String, Object> population() {
    Span ages = sam.ages;
    List<Integer> fbar =
        sam.file.keys(
            "fbarRange", List.of(ages.first() + ages.size() / 4, ages.last() - ages.size() / 3));
    Span fbarAges = new Span(fbar.get(0), fbar.get(1));
    if (!sam.file.has("fbarRange")) {
      sam.notes.add(
          Notes.warning(
              "the configuration has no $fbarRange, so Fbar is over ages "
                  + fbarAges
                  + ", which may differ from SAM's guess"));
    }
    Map<String, Object> population =
        object(
            "type",
            "age-structured",
            "fbarAges",
            fbarAges.toString(),
            "sdAges",
            sam.parameters.groups(
                "logSdLogN",
                sds.where(age -> age > ages.first()),
                age -> true,
                "population.sd",
                Math::exp),
            "plusGroup",
            sam.hasPlusGroup(0, true));
    List<Double> outliers =
        ages.toList().stream().map(age -> sam.mixture("fracMixN", age - ages.first())).toList();
    Map<String, Object> byGroup = object();
    Keys.of(
            ages,
            age ->
                age == ages.first() || outliers.get(age - ages.first()) == 0
                    ? NONE
                    : outliers.indexOf(outliers.get(age - ages.first())))
        .runs()
        .forEach(run -> byGroup.put(run.toString(), outliers.get(run.first() - ages.first())));
    if (!byGroup.isEmpty()) {
      population.put(
          "heavyTails",
          outliers.stream().skip(1).distinct().count() == 1 ? outliers.get(1) : byGroup);
    }
    centre(1).ifPresent(centre -> population.put("centre", centre));
    if (estimatesStart(sam)) {
      population.put("start", "estimated-mean");
    }
    return population;
  }

  Map<String, Object> recruitment() {
    String code = sam.choose("stockRecruitmentModelCode", 0, "0", "1", "2", "3", "61", "62", "63");
    if (!code.equals("62")) {
      sam.parameters.add("logSdLogN", sds.at(sam.ages.first()), "recruitment.sd");
    }
    Map<String, Object> recruitment =
        switch (code) {
          case "1" -> stockRecruit("ricker");
          case "2" -> stockRecruit("beverton-holt");
          case "3" -> means();
          case "61" -> curve("hockey-stick", "plateau", "breakpoint");
          case "62" -> autoregressive();
          case "63" -> smoothHockeyStick();
          default -> curve("random-walk");
        };
    if (sam.mixture("fracMixN", 0) > 0) {
      recruitment.put("heavyTails", sam.mixture("fracMixN", 0));
    }
    centre(0).ifPresent(centre -> recruitment.put("centre", centre));
    return recruitment;
  }

  private Optional<String> centre(int index) {
    return Optional.ofNullable(
        Map.of("1", "mean", "2", "mode")
            .get(sam.choose("logNMeanAssumption", index, "0", "1", "2")));
  }

  private Map<String, Object> curve(String type, String... parameters) {
    for (int i = 0; i < parameters.length; i++) {
      sam.parameters.add("rec_pars", i, "recruitment." + parameters[i]);
    }
    return object("type", type);
  }

  private Map<String, Object> smoothHockeyStick() {
    sam.parameters.add("rec_pars", 1, "recruitment.slope", logOfHalf -> 2 * Math.exp(logOfHalf));
    sam.parameters.add("rec_pars", 2, "recruitment.smoothness");
    return curve("smooth-hockey-stick", "breakpoint");
  }

  private Map<String, Object> stockRecruit(String type) {
    sam.parameters.add("rec_pars", 0, "recruitment.a", value -> value);
    sam.parameters.add("rec_pars", 1, "recruitment.b");
    return object("type", type);
  }

  /**
   * Our sd is the marginal one, and SAM's that of the innovations, so it cannot be tied or held.
   */
  private Map<String, Object> autoregressive() {
    if (sds.keys().lastIndexOf(sds.at(sam.ages.first())) > 0) {
      sam.lacks("keyVarLogN", "recruitment that is an AR(1) has its own sd here");
    }
    sam.parameters.add("rec_pars", 0, "recruitment.mean", value -> value);
    sam.parameters.add("rec_pars", 1, "recruitment.phi", value -> Math.tanh(value / 2));
    return object("type", "ar1", "start", "diffuse");
  }

  /** A break year is the last of its period. */
  private Map<String, Object> means() {
    List<Integer> ends =
        sam.file.numbers("constRecBreaks").stream()
            .filter(Double::isFinite)
            .map(year -> (int) Math.floor(year))
            .sorted()
            .toList();
    if (ends.isEmpty()) {
      sam.parameters.add("rec_pars", 0, "recruitment.mean", value -> value);
      return object("type", "mean");
    }
    int first =
        Stream.concat(
                requireNonNull(sam.data.tables().get(Quantity.CATCH)).years().toList().stream(),
                sam.data.surveys().stream().flatMap(survey -> survey.years().stream()))
            .min(Integer::compare)
            .orElseThrow();
    first = sam.years().map(Span::first).orElse(first);
    List<String> periods = new ArrayList<>();
    for (int i = 0; i <= ends.size(); i++) {
      if (i == ends.size() || ends.get(i) >= first) {
        periods.add(i == ends.size() ? first + "+" : new Span(first, ends.get(i)).toString());
        sam.parameters.add(
            "rec_pars",
            i,
            "recruitment.mean[" + periods.get(periods.size() - 1) + "]",
            value -> value);
        first = i == ends.size() ? first : ends.get(i) + 1;
      }
    }
    return object("type", "mean", "periods", periods);
  }
}
