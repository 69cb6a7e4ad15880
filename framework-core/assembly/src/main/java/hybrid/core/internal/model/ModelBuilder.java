package hybrid.core.internal.model;

import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.Estimator;
import hybrid.api.slots.Population;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.SurveyModels;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
      Map<String, CovariateProcess> covariates) {
    public static final Purpose FIT = new Purpose(false, 0, new Unmanaged(), Map.of());
    public static final Purpose REFIT = new Purpose(true, 0, new Unmanaged(), Map.of());

    public static Purpose hindcast(int years) {
      return new Purpose(true, years, new Unmanaged(), Map.of());
    }
  }

  private final Catalog catalog;
  private final Spec spec;
  private final Declarations declared = new Declarations();
  private final OptionInjector wiring;
  private final Overrides overrides;
  private final ModelData data;

  private ModelBuilder(
      Catalog catalog, Spec spec, DataSet raw, Purpose purpose, @Nullable Blueprint related) {
    wiring = new OptionInjector(related);
    this.catalog = catalog;
    this.spec = spec;
    spec.caveats().forEach(text -> declared.notes.add(Notes.warning(text)));
    declared.notes.addAll(raw.notes());
    overrides = new Overrides(spec);
    data = new ModelData(spec, raw, purpose.laterYears(), declared.notes::add);
    data.covariates()
        .drawFrom(
            new LaterCovariates(
                purpose.covariates(),
                new Scope("covariates", spec.json(), declared, overrides, catalog)));
    wiring.share(StockData.class, data);
    wiring.share(Management.class, purpose.management());
  }

  public static DeclaredModel assemble(Catalog catalog, Spec spec, DataSet raw, Purpose purpose) {
    return assemble(catalog, spec, raw, purpose, null);
  }

  /** Builds a model with the injector of an earlier one of the same variant. */
  public static DeclaredModel assemble(
      Catalog catalog, Spec spec, DataSet raw, Purpose purpose, @Nullable Blueprint related) {
    ModelBuilder assembler = new ModelBuilder(catalog, spec, raw, purpose, related);
    return assembler.wiring.during(() -> assembler.build(purpose));
  }

  private DeclaredModel build(Purpose purpose) {
    Optional<Recruitment> recruitment = Optional.empty();
    Optional<AgeStructure> atAge = Optional.empty();
    if (spec.slot(Slot.ESTIMATOR).isPresent()) {
      estimate(spec.slot(Slot.ESTIMATOR).get());
    } else {
      atAge = declare().atAge();
      checkOverrides(purpose);
      recruitment = spec.slot(Slot.RECRUITMENT).map(json -> wiring.get(Recruitment.class, ""));
    }
    List<String> unused = data.unused();
    if (!unused.isEmpty()) {
      declared.notes.add("not used by this model: " + String.join(", ", unused));
    }
    DeclaredModel assembly =
        new DeclaredModel(catalog, spec, data, declared, atAge, recruitment, wiring.blueprint());
    if (!purpose.isRefit() && assembly.lastCatchYear() < data.fittedYears().last()) {
      declared.notes.add(
          Notes.warning(
              "No catch is fitted for "
                  + new Span(assembly.lastCatchYear() + 1, data.fittedYears().last())
                  + ", so the F and the catch shown there are the model's forecast, not estimates"
                  + " from the fishery."));
    }
    return assembly;
  }

  private void estimate(Json json) {
    add(Slot.ESTIMATOR, "", "estimator", json, Map.of());
    declared.estimates.addAll(wiring.get(Estimator.class, "").estimate());
    if (spec.slot(Slot.POPULATION).isPresent()) {
      declared.notes.add("the estimator replaces the model, whose slots only choose the surveys");
    }
  }

  private Stock declare() {
    addPopulation();
    Fleet fleet = data.fleets().get(0);
    List<String> catches = new ArrayList<>();
    for (Json json : spec.catchModels()) {
      String name = "catch." + catalog.choose(Slot.CATCH, json).option().type();
      if (catches.contains(name)) {
        throw json.refuse("this type is in the list twice. Keep one.");
      }
      add(Slot.CATCH, name, name, json, Map.of(Fleet.class, fleet));
      catches.add(name);
    }
    Map<String, String> surveys = addSurveys();
    Stock stock = wiring.get(Population.class, "").declare();
    boolean scaled = !declared.priors.isEmpty();
    for (String name : catches) {
      CatchModel model = wiring.get(CatchModel.class, name);
      int before = declared.observations.size();
      model.observe(
          stock
              .atAge()
              .orElseThrow(
                  () ->
                      spec.json()
                          .get("catch")
                          .refuse("this population has no catch. Remove \"catch\".")));
      scaled |= model.setsScale() && declared.observations.size() > before;
      for (int year : data.fittedYears()) {
        model.reportedShare(year).ifPresent(share -> declared.reportedShares.put(year, share));
      }
    }
    for (String name : surveys.values()) {
      SurveyModel model = wiring.get(SurveyModel.class, name);
      model.observe(stock);
      scaled |= model.setsScale();
    }
    if (declared.observations.isEmpty()) {
      throw spec.json()
          .refuse(
              "there is nothing to fit: every value that the spec uses is a gap or a zero. Check"
                  + " the data and \"years\".");
    }
    if (!scaled) {
      throw spec.slot(Slot.CATCH)
          .orElse(spec.json())
          .refuse(
              "nothing sets the scale of the stock: proportions at age do not, nor do surveys"
                  + " whose catchability is estimated. Fit the landings too, or fix a survey's q.");
    }
    return stock;
  }

  private void addPopulation() {
    OptionType population = catalog.choose(Slot.POPULATION, spec.json().get("population")).option();
    add(Slot.POPULATION, "", "population", spec.json().get("population"), Map.of());
    for (Slot slot : Slot.PROCESSES) {
      Optional<Json> json = spec.slot(slot);
      if (json.isEmpty() && population.needs(slot.extensionPoint())) {
        throw spec.json()
            .refuse(
                "the population \""
                    + population.type()
                    + "\" needs \""
                    + slot.key()
                    + "\". Add it, with one of the types "
                    + catalog.options(slot).stream()
                        .map(OptionType::type)
                        .collect(Collectors.joining(", "))
                    + ".");
      }
      if (json.isPresent() && !population.needs(slot.extensionPoint())) {
        throw json.get()
            .refuse(
                "the population \""
                    + population.type()
                    + "\" takes no \""
                    + slot.key()
                    + "\". Remove it, or set it to null if it is inherited.");
      }
      json.ifPresent(
          settings ->
              add(
                  slot,
                  "",
                  slot.key(),
                  settings,
                  slot == Slot.FISHING ? Map.of(Fleet.class, data.fleets().get(0)) : Map.of()));
    }
  }

  private Map<String, String> addSurveys() {
    // An entry that covers no survey today is checked all the same.
    spec.surveys().values().stream()
        .filter(json -> !json.isNull())
        .forEach(json -> catalog.choose(Slot.SURVEYS, json).settings(note -> {}));
    Map<String, String> surveys = new LinkedHashMap<>();
    for (Survey survey : data.surveys()) {
      String name = "surveys." + survey.name();
      add(
          Slot.SURVEYS,
          name,
          name,
          spec.surveyModel(survey.name()).orElseThrow(),
          Map.of(Survey.class, survey));
      surveys.put(Survey.canonical(survey.name()), name);
    }
    List<String> named =
        data.raw().surveys().stream()
            .map(Survey::name)
            .filter(name -> spec.surveyModel(name).isPresent())
            .toList();
    wiring.share(
        SurveyModels.class,
        new SurveyModels() {
          @Override
          public Optional<SurveyModel> named(String survey) {
            return Optional.ofNullable(surveys.get(Survey.canonical(survey)))
                .map(name -> wiring.get(SurveyModel.class, name));
          }

          @Override
          public List<String> names() {
            return named;
          }
        });
    return surveys;
  }

  private void add(Slot slot, String name, String source, Json json, Map<Class<?>, Object> extra) {
    Scope scope = new Scope(source, json, declared, overrides, catalog);
    Map<Class<?>, Object> own = new LinkedHashMap<>(extra);
    own.put(Model.class, scope);
    own.put(Parameters.class, scope);
    wiring.option(slot.extensionPoint(), name, catalog.choose(slot, json), scope::note, own);
  }

  private void checkOverrides(Purpose purpose) {
    overrides
        .unused()
        .forEach(
            (name, entry) -> {
              if (!purpose.isRefit()) {
                throw entry.refuse(
                    "the model has no parameter \""
                        + name
                        + "\". "
                        + InputException.suggest(
                            name,
                            declared.parameters.stream()
                                .map(parameter -> parameter.name().toString())
                                .toList()));
              }
            });
  }
}
