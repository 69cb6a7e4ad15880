package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Limits;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.settings.Range;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The data as one model sees them. It keeps track of what the plugins ask for. */
public final class ModelData implements StockData {

  private final DataSet raw;
  private final String place;
  private final Consumer<String> notes;
  private final Span fittedYears;
  private final Span years;
  private final Optional<AgeCut> cut;
  private final List<Survey> surveys = new ArrayList<>();
  private final ModelFleet fleet = new ModelFleet(this);
  private final Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
  private final Set<Quantity> usedTables = EnumSet.noneOf(Quantity.class);
  private final ModelCovariates covariates = new ModelCovariates(this);

  /** Cuts the data for a model that runs some years past the last fitted one. */
  public ModelData(Spec spec, DataSet raw, int laterYears, Consumer<String> notes) {
    this.raw = raw;
    this.notes = notes;
    place =
        spec.json()
            .find("data")
            .flatMap(data -> data.isObject() ? data.find("path") : Optional.of(data))
            .filter(Json::isText)
            .map(path -> Shapes.path(path).toString())
            .orElse("the data");
    List<Survey> covered = covered(spec);
    fittedYears =
        Limits.years(
            yearsOf(spec, covered),
            spec.json().find("years").<Object>map(Json::place).orElse(place));
    years = new Span(fittedYears.first(), fittedYears.last() + laterYears);
    cut = AgeCut.of(spec, raw, notes);
    for (Survey whole : covered) {
      Survey survey =
          whole.with(whole.values().stream().filter(row -> years.contains(row.year())).toList());
      survey = cut.isPresent() ? cut.get().apply(survey) : survey;
      if (survey.values().isEmpty()) {
        note("survey " + survey.name() + " has no data in " + fittedYears + " and is dropped");
      } else {
        surveys.add(survey);
      }
    }
  }

  private List<Survey> covered(Spec spec) {
    List<String> names = raw.surveys().stream().map(Survey::name).toList();
    Set<String> seen = new HashSet<>();
    spec.surveys()
        .forEach(
            (name, model) -> {
              if (!name.equals("*")
                  && names.stream()
                      .noneMatch(other -> Survey.canonical(other).equals(Survey.canonical(name)))) {
                throw model.refuse(
                    "the data have no survey \""
                        + name
                        + "\". "
                        + InputException.suggest(name, names));
              }
              if (!seen.add(Survey.canonical(name))) {
                throw model.refuse(
                    "the survey \""
                        + name
                        + "\" is named twice: letter case and spaces do not count. Keep one"
                        + " entry.");
              }
            });
    boolean all = spec.slot(Slot.ESTIMATOR).isPresent() && spec.surveys().isEmpty();
    List<Survey> covered = new ArrayList<>();
    for (Survey survey : raw.surveys()) {
      if (all || spec.surveyModel(survey.name()).isPresent()) {
        covered.add(survey);
      } else {
        note("survey " + survey.name() + " has no entry in \"surveys\" and is left out");
      }
    }
    return covered;
  }

  private Span yearsOf(Spec spec, List<Survey> covered) {
    TreeSet<Integer> observed = new TreeSet<>();
    covered.forEach(survey -> observed.addAll(survey.years()));
    if (!spec.catchModels().isEmpty()) {
      AgeTable caught = raw.tables().get(Quantity.CATCH);
      List<Integer> atAge = caught == null ? List.of() : caught.yearsWithData();
      observed.addAll(
          atAge.isEmpty() ? raw.landings().stream().map(Landing::year).toList() : atAge);
    }
    if (observed.isEmpty()) {
      throw spec.json()
          .refuse(
              "the spec uses no observations in "
                  + place
                  + ". Give it \"surveys\" or \"catch\" that the data have.");
    }
    Range asked = spec.range("years").orElse(new Range(observed.first(), observed.last()));
    if (observed.stream().noneMatch(asked::contains)) {
      throw spec.json()
          .get("years")
          .refuse(
              "there are no observations in "
                  + asked
                  + ". The data run over "
                  + Span.covering(observed)
                  + ".");
    }
    List<Integer> outside = observed.stream().filter(year -> !asked.contains(year)).toList();
    if (!outside.isEmpty()) {
      note("observations of " + Span.describe(outside) + " are outside \"years\" and left out");
    }
    return new Span(asked.first(), asked.isOpen() ? observed.last() : asked.last());
  }

  @Override
  public Span years() {
    return years;
  }

  @Override
  public Span fittedYears() {
    return fittedYears;
  }

  @Override
  public Span ages() {
    return cut().ages();
  }

  @Override
  public boolean has(Quantity quantity) {
    return raw.tables().containsKey(quantity);
  }

  @Override
  public AgeTable table(Quantity quantity) {
    AgeTable table = tables.get(quantity);
    if (table == null) {
      table = quantity == Quantity.CATCH ? fleet.numbers() : Biology.complete(quantity, this);
      tables.put(quantity, table);
    }
    return table;
  }

  @Override
  public List<Fleet> fleets() {
    return List.of(fleet);
  }

  @Override
  public List<Survey> surveys() {
    return surveys;
  }

  @Override
  public List<String> covariateNames() {
    return List.copyOf(raw.covariates().keySet());
  }

  @Override
  public double covariate(String name, int year) {
    return covariates.number(name, year);
  }

  @Override
  public Expr covariateAt(String name, int year) {
    return covariates.at(name, year);
  }

  public ModelCovariates covariates() {
    return covariates;
  }

  /** Returns the tables and covariates that no plugin asked for. */
  public List<String> unused() {
    List<String> unused = new ArrayList<>();
    raw.tables().keySet().stream()
        .filter(each -> !usedTables.contains(each))
        .sorted()
        .forEach(each -> unused.add("table " + each.tableName()));
    if (!raw.landings().isEmpty() && !fleet.usedLandings()) {
      unused.add("table landings");
    }
    covariateNames().stream()
        .filter(name -> !covariates.used().contains(name))
        .forEach(name -> unused.add("covariate " + name));
    return unused;
  }

  public DataSet raw() {
    return raw;
  }

  /**
   * Returns the data at the model's own years and ages. Biology that it did not use is kept only if
   * no ages were cut.
   */
  public DataSet asModelled() {
    Map<Quantity, AgeTable> kept = new EnumMap<>(Quantity.class);
    boolean whole = cut.isEmpty() || cut.get().ages().equals(cut.get().dataAges());
    raw.tables()
        .forEach(
            (quantity, table) -> {
              if (usedTables.contains(quantity)) {
                kept.put(quantity, table(quantity));
              } else if (whole && quantity != Quantity.CATCH) {
                kept.put(quantity, table);
              }
            });
    List<Survey> modelled =
        raw.surveys().stream()
            .map(
                survey ->
                    surveys.stream()
                        .filter(used -> used.name().equals(survey.name()))
                        .findFirst()
                        .orElse(survey.with(List.of())))
            .toList();
    return raw.with(
        kept,
        modelled,
        raw.landings().stream().filter(row -> fittedYears.contains(row.year())).toList());
  }

  @Nullable AgeTable use(Quantity quantity) {
    usedTables.add(quantity);
    return raw.tables().get(quantity);
  }

  AgeCut cut() {
    return cut.orElseThrow(
        () ->
            new InputException(
                place,
                "the model needs data by age, and these have none. Add catch or weights at age, or"
                    + " choose a population without ages."));
  }

  String place() {
    return place;
  }

  void note(String text) {
    notes.accept(text);
  }
}
