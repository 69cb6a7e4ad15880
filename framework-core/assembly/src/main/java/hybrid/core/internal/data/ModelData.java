package hybrid.core.internal.data;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.Covariate;
import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Quantity;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Expr;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The data as one model sees them. It keeps track of what the plugins ask for. */
public final class ModelData implements StockData {

  private final DataSet raw;
  private final String place;
  private final Consumer<String> notes;
  private final Span fittedYears;
  private final Span years;
  final Optional<LaterObservations> later;
  private final Optional<AgeCut> cut;
  private final List<Survey> surveys = new ArrayList<>();
  private final List<ModelFleet> catchSources;
  private final ModelTables otherTables = new ModelTables(this);
  private final Map<String, Uncertainty> uncertainties = new HashMap<>();
  private final Set<String> readBySource = new HashSet<>();
  private final Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
  private final Set<Quantity> usedTables = EnumSet.noneOf(Quantity.class);
  private final ModelCovariates covariates = new ModelCovariates(this);
  private final ModelBiology biology = new ModelBiology(this);

  /** Cuts the data for a model that runs some years past the last fitted one. */
  public ModelData(Spec spec, DataSet raw, int laterYears, Consumer<String> notes) {
    this(spec, raw, laterYears, Optional.empty(), notes);
  }

  /** Cuts data whose later years may be observed too. */
  public ModelData(
      Spec spec,
      DataSet raw,
      int laterYears,
      Optional<LaterObservations> later,
      Consumer<String> notes) {
    this.later = later;
    this.raw = raw;
    this.notes = notes;
    place =
        spec.json()
            .find("data")
            .flatMap(data -> data.isObject() ? data.find("path") : Optional.of(data))
            .filter(Json::isText)
            .map(path -> Shapes.path(path).toString())
            .orElse("the data");
    List<Survey> covered = SurveyChoice.covered(spec, raw, notes);
    fittedYears =
        Limits.years(
            ModelYears.of(spec, raw, covered, place, notes),
            spec.json().find("years").<Object>map(Json::place).orElse(place));
    years = new Span(fittedYears.first(), fittedYears.last() + laterYears);
    cut = AgeCut.of(spec, raw, notes);
    catchSources = FleetChoice.of(spec, this);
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
    biology.readAsNumbers("", quantity);
    if (!has(quantity)) {
      Biology.standIn(quantity).ifPresent(this::table);
    }
    return whole(quantity);
  }

  @Override
  public Expr valueAt(Quantity quantity, int year, int age) {
    double given = whole(quantity).get(year, age);
    if (quantity == Quantity.CATCH_WEIGHT) {
      // The fleets' processes do not reach the mean weight of all the catch.
      fleets().stream()
          .filter(fleet -> !biology.of(fleet.name()).isEmpty())
          .forEach(fleet -> biology.readAsNumbers(fleet.name(), quantity));
    }
    return biology
        .at("", quantity, year, age)
        .or(
            () ->
                Biology.standIn(quantity)
                    .filter(other -> !has(quantity))
                    .map(other -> valueAt(other, year, age)))
        .orElseGet(() -> Expr.of(given));
  }

  /** Returns a table as numbers, for the framework's own use. */
  AgeTable whole(Quantity quantity) {
    AgeTable table = tables.get(quantity);
    if (table == null) {
      table =
          quantity == Quantity.CATCH
              ? new ModelFleet(this, null, List.of(), List.of()).numbers()
              : biology
                  .filled("", quantity)
                  .orElseGet(
                      () ->
                          new Biology(quantity, this, "", this::whole)
                              .complete(
                                  use(quantity), raw.tables().get(Quantity.CATCH), year -> true));
      tables.put(quantity, table);
    }
    return table;
  }

  public ModelBiology biology() {
    return biology;
  }

  @Override
  public List<Fleet> fleets() {
    return catchSources.stream()
        .filter(fleet -> fleet.members().isEmpty())
        .<Fleet>map(fleet -> fleet)
        .toList();
  }

  /** Returns the fleets that fish, and then the sums of fleets. */
  public List<ModelFleet> catchSources() {
    return catchSources;
  }

  @Override
  public List<TableRow> rows(TableLayout layout) {
    return otherTables.rows(layout);
  }

  public ModelTables otherTables() {
    return otherTables;
  }

  @Override
  public Uncertainty uncertainty(String source) {
    BrokenTables.require(raw, Uncertainty.TABLE);
    return uncertainties.computeIfAbsent(
        source, name -> new KnownUncertainty(raw.otherTables().get(Uncertainty.TABLE), name));
  }

  @Override
  public SourceValues sourceValues(String table, String source) {
    readBySource.add(table);
    return new SourceTable(raw, table, source);
  }

  /** Returns whether an option asked for {@link #sourceValues} of this table. */
  public boolean readBySource(String table) {
    return readBySource.contains(table);
  }

  /**
   * Returns the years whose observations are declared. In an operating model they run past the
   * fitted ones.
   */
  public Span observedYears() {
    return later.isPresent() ? years : fittedYears;
  }

  public boolean hasAges() {
    return cut.isPresent();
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

  @Override
  public Optional<Covariate> observedCovariate(String name) {
    return Optional.of(covariates.observed(name, fittedYears.last()));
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
    if (!raw.landings().isEmpty() && catchSources.stream().noneMatch(ModelFleet::usedLandings)) {
      unused.add("table landings");
    }
    covariateNames().stream()
        .filter(name -> !covariates.used().contains(name))
        .forEach(name -> unused.add("covariate " + name));
    raw.otherTables().keySet().stream()
        .filter(name -> !uses(name))
        .forEach(name -> unused.add("table " + name));
    return unused;
  }

  /** Returns whether a plugin asked for a table by age. */
  public boolean uses(Quantity quantity) {
    return usedTables.contains(quantity);
  }

  /** Returns whether a plugin asked for one of the other tables. */
  public boolean uses(String table) {
    return otherTables.used().containsKey(table)
        || readBySource(table)
        || (!uncertainties.isEmpty() && table.equals(Uncertainty.TABLE));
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
              if (biology.of("").containsKey(quantity)) {
                kept.put(quantity, requireNonNull(biology.of("").get(quantity)).values());
              } else if (usedTables.contains(quantity)) {
                kept.put(quantity, whole(quantity));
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
            raw.landings().stream().filter(row -> fittedYears.contains(row.year())).toList())
        .withFleets(
            catchSources.get(0).isAll()
                ? List.of()
                : catchSources.stream().map(ModelFleet::asModelled).toList());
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

  @Override
  public OptionalInt labelledPlusGroup(String survey) {
    Span ages = raw().suggestions().get("plusGroup " + survey);
    return ages == null ? OptionalInt.empty() : OptionalInt.of(ages.first());
  }
}
