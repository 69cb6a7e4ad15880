package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static hybrid.plugins.starters.sam.SamFile.NONE;
import static java.util.Objects.requireNonNull;

import hybrid.api.data.Notes;
import hybrid.api.data.Survey;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Translates the surveys. */
final class SamSurveys {
  private static final String COMPONENTS = "spawning-components";
  private static final Map<String, String> MEASURES =
      Map.of(
          "0",
          "ssb",
          "1",
          "catch",
          "2",
          "fishable-biomass",
          "5",
          "biomass",
          "6",
          "numbers",
          "10",
          "fbar");
  private static final Map<String, String> TOTALS = Map.of("3", "catch", "4", "landings");

  private final Configuration sam;
  private final SamErrors errors;
  private final Set<String> components;
  private int componentsSeen;
  private int periods;

  SamSurveys(Configuration sam, SamErrors errors) {
    this.sam = sam;
    this.errors = errors;
    components =
        Stream.ofNullable(sam.data.otherTables().get(COMPONENTS))
            .flatMap(table -> table.rows().stream())
            .map(row -> Survey.canonical(row.get(0)))
            .collect(Collectors.toSet());
  }

  /** Returns the spec's "surveys". */
  Map<String, Object> entries() {
    Map<String, Object> surveys = object();
    for (int i = 0; i < sam.data.surveys().size(); i++) {
      Survey survey = sam.data.surveys().get(i);
      Series series = Series.of(sam.fleets.surveys().get(i), survey, sam.ages);
      String code = sam.code("keyBiomassTreat", series.row(), "0");
      if (survey.values().stream().noneMatch(row -> row.value() > 0)) {
        sam.notes.add("the survey " + survey.name() + " has no positive value, and is left out");
      } else if (!components.contains(Survey.canonical(survey.name()))
          && series.ages().toList().stream().noneMatch(series::hasAge)) {
        sam.notes.add(
            Notes.warning(
                "the survey "
                    + survey.name()
                    + " has no value at the ages "
                    + sam.ages
                    + ", and is left out"));
      } else if (components.contains(Survey.canonical(survey.name()))) {
        surveys.put(survey.name(), component(series));
      } else if (!survey.ages().isEmpty()) {
        surveys.put(survey.name(), atAge(series));
      } else if (TOTALS.containsKey(code)) {
        surveys.put(
            survey.name(), object("type", "catch-total", "of", requireNonNull(TOTALS.get(code))));
      } else if (MEASURES.containsKey(code)) {
        Map<String, Object> model =
            object(
                "type",
                "aggregate-index",
                "of",
                requireNonNull(MEASURES.get(code)),
                "sd",
                "estimate");
        surveys.put(
            survey.name(), firstColumn(model, series, code.equals("0") || code.equals("2")));
      } else {
        sam.lacks(
            "keyBiomassTreat",
            "the value " + code + " has no counterpart, so " + survey.name() + " is left out");
      }
    }
    if (components.isEmpty()
        && sam.file.has("keyVarLogP")
        && !sam.file.numbers("keyVarLogP").stream().allMatch(key -> key.isNaN() || key < 0)) {
      sam.lacks(
          "keyVarLogP",
          "no surveys are spawning components here; name them in parts.txt beside the data");
    }
    return surveys;
  }

  private Map<String, Object> component(Series series) {
    if (componentsSeen == 0 && components.size() > 2) {
      sam.parameters.add("rhop", 0, series.prefix() + "shareRho", value -> value);
    }
    if (componentsSeen > 0) {
      int key =
          sam.file
              .keys("keyVarLogP", IntStream.range(0, components.size() - 1).boxed().toList())
              .get(componentsSeen - 1);
      sam.parameters.add(
          "logSdLogP", key, series.prefix() + "shareSd", value -> Math.exp(2 * value));
    }
    componentsSeen++;
    for (int period : series.values().ages().toList().subList(1, series.values().ages().size())) {
      sam.parameters.add("logAlphaSCB", periods++, series.prefix() + "period[" + period + "]");
    }
    return firstColumn(object("type", "spawning-component"), series, true);
  }

  /** An index without ages has its keys in the first column. */
  private Map<String, Object> firstColumn(
      Map<String, Object> model, Series series, boolean takesPower) {
    ToIntFunction<String> key = name -> sam.row(name, series.row()).at(sam.ages.first());
    Stream.of(
            takesPower || key.applyAsInt("keyQpow") < 0 ? "" : "keyQpow",
            key.applyAsInt("predVarObsLink") < 0 ? "" : "predVarObsLink",
            sam.mixture("fracMixObs", series.row()) == 0 ? "" : "fracMixObs",
            sam.file.matrix("keyXtraSd", 4).stream()
                    .noneMatch(row -> row.get(0) == series.row() + 1)
                ? ""
                : "keyXtraSd")
        .filter(name -> !name.isEmpty())
        .forEach(
            name ->
                sam.notes.add(
                    "$"
                        + name
                        + " has no effect on the index "
                        + series.name()
                        + ", in SAM or here"));
    if (key.applyAsInt("keyLogFpar") < 0) {
      model.put("q", 1);
    }
    sam.parameters.add("logFpar", key.applyAsInt("keyLogFpar"), series.prefix() + "q");
    if (takesPower && key.applyAsInt("keyQpow") >= 0) {
      model.put("power", "estimate");
      sam.parameters.add("logQpow", key.applyAsInt("keyQpow"), series.prefix() + "power");
    }
    errors.known(series).ifPresent(what -> model.put("known", what));
    if (series.ages().toList().stream().anyMatch(age -> errors.needsSd(series, age))) {
      if (key.applyAsInt("keyVarObs") < 0) {
        sam.lacks("keyVarObs", series.name() + " has no key, and has an sd of its own here");
      }
      sam.parameters.add("logSdLogObs", key.applyAsInt("keyVarObs"), series.prefix() + "sd");
    }
    return model;
  }

  private Map<String, Object> atAge(Series series) {
    Map<String, Object> model = object("type", "index-at-age");
    Keys q = sam.row("keyLogFpar", series.row()).where(series.ages()::contains);
    if (!q.isEmpty()) {
      model.put(
          "qAges",
          sam.parameters.groups("logFpar", q, series::hasAge, series.prefix() + "q", Math::exp));
    }
    Map<String, Object> known = object();
    Keys.of(sam.ages, age -> series.ages().contains(age) && q.at(age) < 0 ? 0 : NONE)
        .groups()
        .forEach(group -> known.put(group, 1));
    if (!known.isEmpty()) {
      model.put("knownQ", known);
    }
    Keys powers = sam.row("keyQpow", series.row()).where(series.ages()::contains);
    if (!powers.isEmpty()) {
      model.put(
          "powerAges",
          sam.parameters.groups(
              "logQpow", powers, series::hasAge, series.prefix() + "power", Math::exp));
    }
    errors.addTo(model, series);
    if (sam.hasPlusGroup(series.row(), series.ages().last() >= sam.ages.last())) {
      model.put("plusGroup", true);
    }
    return model;
  }
}
