package hybrid.plugins.starters.asap;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.plugins.starters.Drafts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The model of an ASAP3 file as WHAM reads it, in which only recruitment is random. */
final class FileModel {
  private static final String WHOLE_CATCH = "catch";

  /** What the user should check, and what is not translated. */
  final Set<String> notes = new LinkedHashSet<>();

  private final DataSet data;
  private final FileTables file;
  private final Span years;
  private final Span ages;
  private final FileSelectivity selectivity;

  FileModel(DataSet data, Span ages) {
    this.data = data;
    this.ages = ages;
    file = new FileTables(data);
    years =
        Span.covering(file.rows(FileTables.BLOCKS).stream().map(row -> row.whole("year")).toList());
    selectivity = new FileSelectivity(file, years, ages.last(), notes);
    notes.add(
        Notes.warning(
            Notes.NOT_TRANSLATED
                + "the ASAP3 file's penalties, lambdas, stock-recruit curve, changes in"
                + " catchability and release proportions, which WHAM ignores too, and its starting"
                + " values and projections"));
  }

  /**
   * Returns the spec. It is called once.
   *
   * @param first the first spec, which has the ages of Fbar and the surveys that the file lacks
   */
  Map<String, Object> spec(Map<String, Object> first) {
    Map<String, Object> population = Drafts.object("type", "age-structured");
    if (first.get("population") instanceof Map<?, ?> given
        && given.get("fbarAges") instanceof String fbar) {
      population.put("fbarAges", fbar);
    }
    population.putAll(Drafts.object("start", "estimated", "processError", false));
    Map<String, Object> spec =
        Drafts.object(
            "description",
            "The model of the ASAP3 file, as WHAM reads it. Only recruitment is random.",
            "years",
            modelYears(),
            "population",
            population,
            "recruitment",
            Drafts.object("type", "mean"),
            "naturalMortality",
            Drafts.object("type", "fixed"));
    spec.putAll(byFleet(this::fleet));
    Map<String, Object> surveys = Drafts.object();
    indices().forEach(survey -> surveys.put(survey.name(), index(survey)));
    if (first.get("surveys") instanceof Map<?, ?> given) {
      given.forEach((name, model) -> surveys.putIfAbsent(name.toString(), model));
    }
    spec.put("surveys", surveys);
    if (!selectivity.ties.isEmpty()) {
      spec.put("parameters", selectivity.ties);
    }
    return spec;
  }

  /** Returns the overrides that give every composition other errors. */
  Map<String, Object> withErrors(Map<String, Object> errors) {
    Map<String, Object> overrides =
        byFleet(fleet -> Drafts.object("catch", catchModels(fleet, errors)));
    Map<String, Object> surveys = Drafts.object();
    indices().stream()
        .filter(survey -> survey.ages().size() > 1)
        .forEach(survey -> surveys.put(survey.name(), Drafts.object("errors", errors)));
    overrides.put("surveys", surveys);
    return overrides;
  }

  /** The only fleet's options are those of the whole spec. */
  private Map<String, Object> byFleet(Function<String, Map<String, Object>> options) {
    if (data.fleets().isEmpty()) {
      return options.apply(WHOLE_CATCH);
    }
    Map<String, Object> fleets = Drafts.object();
    data.fleets().forEach(fleet -> fleets.put(fleet.name(), options.apply(fleet.name())));
    return Drafts.object("fleets", fleets);
  }

  private Map<String, Object> fleet(String name) {
    Map<String, Object> fleet = Drafts.object();
    List<Integer> idle =
        data.fleets().stream()
            .filter(each -> each.name().equals(name))
            .flatMap(each -> each.landings().stream())
            .filter(row -> row.value() == 0)
            .map(Landing::year)
            .toList();
    if (!idle.isEmpty()) {
      fleet.put(
          "years",
          FileTables.ranges(
              years.toList().stream().filter(year -> !idle.contains(year)).toList(), years.last()));
      notes.add(
          Notes.warning(
              name
                  + " has a catch of 0 in "
                  + Span.describe(idle)
                  + ", and is taken not to fish then"));
    }
    if (!file.rows("observed-totals", name + " discards").isEmpty()) {
      notes.add(
          Notes.warning(
              "the discards of "
                  + (data.fleets().isEmpty() ? "the fleet" : name)
                  + " count as its catch, with the catch's selectivity, CVs and sample sizes. WHAM"
                  + " leaves them out, and ASAP fits them apart"));
    }
    String path = (data.fleets().isEmpty() ? "" : "fleets." + name + ".") + "fishing.selectivity";
    fleet.put(
        "fishing",
        Drafts.object(
            "type",
            "level-and-selectivity",
            "level",
            "free",
            "selectivity",
            selectivity.of(name, path)));
    fleet.put("catch", catchModels(name, multinomial()));
    return fleet;
  }

  private List<Object> catchModels(String fleet, Map<String, Object> errors) {
    Object total = Drafts.object("type", "landings", "sd", "known");
    return file.agesSeen(fleet, years.toList()).size() < 2
        ? List.of(total)
        : List.of(
            total, Drafts.object("type", "numbers-at-age", "asReported", true, "errors", errors));
  }

  private static Map<String, Object> multinomial() {
    return Drafts.object("type", "multinomial", "sampleSize", "known", "minAges", 2);
  }

  private List<Survey> indices() {
    return data.surveys().stream()
        .filter(
            survey ->
                !survey.values().isEmpty() && !file.rows("index-settings", survey.name()).isEmpty())
        .toList();
  }

  private Map<String, Object> index(Survey survey) {
    FileTables.Row settings = file.rows("index-settings", survey.name()).get(0);
    Map<String, Object> model = Drafts.object("type", "total-and-composition", "sd", "known");
    if (settings.text("totalUnit").equals("biomass")) {
      model.put("totalUnit", "biomass");
    }
    if (survey.ages().size() == 1) {
      return model;
    }
    String path = "surveys." + survey.name() + ".selectivity";
    if (survey.ages().isEmpty() && selectivity.canShare(survey, settings.text("fleet"))) {
      notes.add(
          Notes.warning(
              survey.name()
                  + " has no compositions, and shares the selectivity of "
                  + settings.text("fleet")
                  + " over all ages. WHAM would give it its own"));
      model.put("selectivity", selectivity.of(settings.text("fleet"), path));
      return model;
    }
    model.put("selectivity", selectivity.of(survey.name(), path));
    if (!survey.ages().isEmpty()) {
      if (settings.text("compositionUnit").equals("biomass")) {
        model.put("compositionUnit", "biomass");
      }
      model.putAll(Drafts.object("asReported", true, "errors", multinomial()));
    }
    if (!settings.text("fleet").isEmpty()) {
      notes.add(
          Notes.warning(
              survey.name()
                  + " shares a fleet's selectivity in the file, but has its own here, as in WHAM"));
    }
    Span covered = new Span(settings.whole("firstAge"), settings.whole("lastAge"));
    if (selectsOutside(survey, covered)) {
      notes.add(
          Notes.warning(
              survey.name()
                  + " covers ages "
                  + covered
                  + " in the file, but its selectivity is not fixed at 0 outside them. "
                  + (survey.ages().isEmpty()
                      ? "As in WHAM, only the selectivity limits its ages"
                      : "Those ages are fitted, where WHAM would fit all")));
    }
    return model;
  }

  private boolean selectsOutside(Survey survey, Span covered) {
    Set<Integer> blocks = file.blocks(survey.name()).keySet();
    List<Integer> never =
        file.rows(FileTables.SETTINGS).stream()
            .filter(
                row ->
                    blocks.contains(row.whole("block"))
                        && row.number("phase") <= 0
                        && row.number("value") == 0
                        && !row.text("age").isEmpty())
            .map(row -> row.whole("age"))
            .toList();
    return ages.toList().stream().anyMatch(age -> !covered.contains(age) && !never.contains(age));
  }

  /**
   * An open range ends with the last catch at age or survey, so it cannot reach a year with only a
   * total catch.
   */
  private String modelYears() {
    AgeTable caught = data.tables().get(Quantity.CATCH);
    if ((caught != null && caught.yearsWithData().contains(years.last()))
        || data.surveys().stream().anyMatch(survey -> survey.years().contains(years.last()))) {
      return years.first() + "+";
    }
    notes.add(
        "\"years\" ends in " + years.last() + ", the file's last year; move it when you add data");
    return years.toString();
  }
}
