package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.Notes;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.Management;
import hybrid.api.model.Stock;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.CovariateModel;
import hybrid.api.slots.Estimator;
import hybrid.api.slots.Likelihood;
import hybrid.api.slots.Population;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.SurveyModel;
import hybrid.core.internal.data.LaterObservations;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Builds a model from a spec and data, and refuses a combination that cannot work. */
public final class ModelBuilder {
  /**
   * How a model differs from the plain fit of a spec.
   *
   * @param isRefit whether the data were cut, so that the spec may name parameters that are gone
   * @param laterYears the years to declare past the last fitted one
   * @param covariates how the covariates whose later values are unknown go on
   */
  public record Purpose(
      boolean isRefit,
      int laterYears,
      Management management,
      Map<String, CovariateProcess> covariates,
      Optional<LaterObservations> observed) {
    /** Makes the purpose of a model whose later years are not observed. */
    public Purpose(
        boolean isRefit,
        int laterYears,
        Management management,
        Map<String, CovariateProcess> covariates) {
      this(isRefit, laterYears, management, covariates, Optional.empty());
    }

    public static final Purpose FIT = new Purpose(false, 0, new Unmanaged(), Map.of());
    public static final Purpose REFIT = new Purpose(true, 0, new Unmanaged(), Map.of());

    public static Purpose hindcast(int years) {
      return hindcast(years, Map.of(), Optional.empty());
    }

    public static Purpose hindcast(
        int years, Map<String, CovariateProcess> covariates, Optional<LaterObservations> observed) {
      return new Purpose(true, years, new Unmanaged(), covariates, observed);
    }
  }

  private final Spec spec;
  private final Purpose purpose;
  private final Declarations declared = new Declarations();
  private final OptionInjector options = new OptionInjector();
  private final Scope.Shared shared;
  private final ModelData data;

  private ModelBuilder(Catalog catalog, Spec spec, DataSet raw, Purpose purpose) {
    this.spec = spec;
    this.purpose = purpose;
    spec.caveats().forEach(text -> declared.notes.add(Notes.warning(text)));
    declared.notes.addAll(raw.notes());
    Overrides overrides = new Overrides(spec);
    shared =
        new Scope.Shared(
            catalog, declared, overrides, new FixedEffects(declared, overrides, catalog), options);
    data = new ModelData(spec, raw, purpose.laterYears(), purpose.observed(), declared.notes::add);
    options.share(StockData.class, data);
    options.share(Management.class, purpose.management());
  }

  public static DeclaredModel assemble(Catalog catalog, Spec spec, DataSet raw, Purpose purpose) {
    try {
      return new ModelBuilder(catalog, spec, raw, purpose).build();
    } catch (NullPointerException e) {
      NullGuard guard = new NullGuard();
      ModelBuilder again = new ModelBuilder(catalog, spec, raw, purpose);
      again.options.guardWith(guard);
      throw guard.explain(e, again::build);
    }
  }

  private DeclaredModel build() {
    Optional<Recruitment> recruitment = Optional.empty();
    Optional<Stock> stock = Optional.empty();
    if (spec.slot(Slot.ESTIMATOR).isPresent()) {
      estimate(spec.slot(Slot.ESTIMATOR).get());
    } else {
      stock = Optional.of(declare());
      if (!purpose.isRefit()) {
        shared.fixed().check();
        declared.notes.addAll(UnusedSettings.in(spec, data));
      }
      recruitment = spec.slot(Slot.RECRUITMENT).map(json -> options.get(Recruitment.class, ""));
    }
    List<String> unused = data.unused();
    if (!unused.isEmpty()) {
      declared.notes.add("not used by this model: " + String.join(", ", unused));
    }
    dropNotesOnSelectivity();
    DeclaredModel model =
        new DeclaredModel(shared.catalog(), spec, data, declared, stock, recruitment);
    if (!purpose.isRefit()) {
      CatchCoverage.warnings(model).forEach(text -> declared.notes.add(Notes.warning(text)));
    }
    return model;
  }

  private void estimate(Json json) {
    new Scope("estimator", json, shared, Map.of()).addTo(options, Slot.ESTIMATOR, "");
    declared.estimates.addAll(options.get(Estimator.class, "").estimate());
    if (spec.slot(Slot.POPULATION).isPresent()) {
      declared.notes.add("the estimator replaces the model, whose slots only choose the surveys");
    }
  }

  private Stock declare() {
    Slots slots = new Slots(spec, data, shared);
    BiologyProcesses biology = new BiologyProcesses(spec, data, shared);
    data.covariates()
        .drawFrom(
            new LaterCovariates(
                purpose.covariates(),
                name ->
                    Optional.ofNullable(slots.covariates.get(name))
                        .map(source -> options.get(CovariateModel.class, source)),
                data.fittedYears().last(),
                new Scope("covariates", spec.json(), shared, Map.of())));
    biology.declare();
    Stock stock = options.get(Population.class, "").declare();
    slots.checkAsked();
    // A population may observe the catch itself.
    boolean scaled = declared.observations.stream().anyMatch(each -> each.cell().kind().isCatch());
    for (Map.Entry<String, Json> entry : slots.catches.entrySet()) {
      CatchModel model = options.get(CatchModel.class, entry.getKey());
      scaled |= observes(() -> observe(model, stock, entry.getValue())) && model.setsScale();
    }
    for (String name : slots.surveys.values()) {
      SurveyModel model = options.get(SurveyModel.class, name);
      model.observe(stock);
      scaled |= model.setsScale();
    }
    for (String name : slots.likelihoods) {
      Likelihood model = options.get(Likelihood.class, name);
      scaled |= observes(() -> model.observe(stock)) && model.setsScale();
    }
    // A covariate is fitted even if nothing uses it, so that AIC can test its effect.
    slots.covariates.keySet().forEach(name -> data.covariateAt(name, data.years().last()));
    int lastReal =
        purpose.observed().map(LaterObservations::lastCatchYear).orElse(data.fittedYears().last());
    for (int year : data.observedYears()) {
      reportedShare(
          slots, stock, year, year <= lastReal ? declared.reportedShares : declared.laterShares);
    }
    data.biology().warnings().forEach(text -> declared.notes.add(Notes.warning(text)));
    if (declared.observations.stream().allMatch(each -> each.cell().kind() == Cell.Kind.BIOLOGY)) {
      throw spec.json()
          .refuse(
              "there is nothing to fit: every value that the spec uses is a gap or a zero. Check"
                  + " the data and \"years\".");
    }
    if (!scaled && !PriorScale.isSet(declared)) {
      throw spec.slot(Slot.CATCH)
          .orElse(spec.json())
          .refuse(
              "nothing sets the scale of the stock: proportions at age do not, nor do surveys whose"
                  + " catchability is estimated"
                  + (declared.priors.isEmpty() ? "" : ", nor priors on sds, correlations or rates")
                  + ". Fit the landings too, or fix a survey's q.");
    }
    return stock;
  }

  private boolean observes(Runnable declaring) {
    int before = declared.observations.size();
    declaring.run();
    return declared.observations.size() > before;
  }

  private void observe(CatchModel model, Stock stock, Json json) {
    if (stock.atAge().isPresent()) {
      model.observe(stock.atAge().get());
    } else if (stock.logRemovals(data.fleets().get(0), data.fittedYears().last()).isEmpty()) {
      throw json.refuse("this population has no catch. Remove \"catch\".");
    } else if (model.needsAges()) {
      throw json.refuse(
          "this likelihood needs a population with ages. Choose one that fits the catch in"
              + " weight.");
    } else {
      model.observeTotals(stock);
    }
  }

  /** Combines the fleets' reported shares of a year, weighted by their catch. */
  private void reportedShare(Slots slots, Stock stock, int year, Map<Integer, Expr> into) {
    Map<Fleet, Expr> shares = new LinkedHashMap<>();
    for (ModelFleet fleet : data.catchSources()) {
      slots.catches.keySet().stream()
          .filter(name -> name.startsWith(Slots.prefix(fleet) + "catch."))
          .flatMap(name -> options.get(CatchModel.class, name).reportedShare(year).stream())
          .forEach(
              share ->
                  (fleet.members().isEmpty() ? List.<Fleet>of(fleet) : fleet.members())
                      .forEach(each -> shares.putIfAbsent(each, share)));
    }
    if (!shares.isEmpty()) {
      List<Fleet> active = data.fleets().stream().filter(fleet -> fleet.isActive(year)).toList();
      Function<Fleet, Expr> caught =
          fleet ->
              active.size() == 1 ? Expr.of(1) : stock.logRemovals(fleet, year).orElseThrow().exp();
      into.put(
          year,
          Expr.sum(
                  active.stream()
                      .map(
                          fleet ->
                              caught.apply(fleet).times(shares.getOrDefault(fleet, Expr.of(1))))
                      .toList())
              .dividedBy(Expr.sum(active.stream().map(caught).toList())));
    }
  }

  /** What a reader says of a survey without a selectivity does not hold for one that has it. */
  private void dropNotesOnSelectivity() {
    String lead = "surveys.";
    declared.reports.stream()
        .map(Declarations.Report::name)
        .filter(name -> name.key().name().equals("selectivity") && name.source().startsWith(lead))
        .map(name -> name.source().substring(lead.length()))
        .distinct()
        .forEach(
            survey ->
                declared.notes.removeIf(
                    note -> note.startsWith(Notes.warning(Notes.withoutSelectivity(survey)))));
  }
}
