package hybrid.core.internal.model;

import hybrid.api.data.Covariate;
import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.settings.Strata;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.CatchModels;
import hybrid.api.slots.Fisheries;
import hybrid.api.slots.Fishing;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.SurveyModels;
import hybrid.core.internal.data.FleetYears;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Fills a model's slots with the options that its spec chose, and refuses those that have no place.
 */
final class Slots {
  /** Each fleet's catch likelihoods, by name. */
  final Map<String, Json> catches = new LinkedHashMap<>();

  final Map<String, String> surveys = new LinkedHashMap<>();
  final List<String> likelihoods = new ArrayList<>();
  final Map<String, String> covariates = new LinkedHashMap<>();

  private final Spec spec;
  private final ModelData data;
  private final Scope.Shared shared;
  private final Catalog catalog;
  private final OptionInjector options;
  private final OptionType population;
  private final Map<String, Json> unasked = new LinkedHashMap<>();
  private final Map<String, List<String>> catchesByFleet = new HashMap<>();

  Slots(Spec spec, ModelData data, Scope.Shared shared) {
    this.spec = spec;
    this.data = data;
    this.shared = shared;
    catalog = shared.catalog();
    options = shared.options();
    population = catalog.choose(Slot.POPULATION, spec.json().get("population")).option();
    add(Slot.POPULATION, "", "population", spec.json().get("population"), Map.of());
    addProcess(Slot.RECRUITMENT);
    addFishing();
    addProcess(Slot.NATURAL_MORTALITY);
    data.catchSources().forEach(this::addCatch);
    options.share(
        CatchModels.class,
        fleet ->
            catchesByFleet.getOrDefault(fleet.name(), List.of()).stream()
                .map(name -> options.get(CatchModel.class, name))
                .toList());
    addSurveys();
    for (Json json : spec.slot(Slot.LIKELIHOODS).map(Json::items).orElse(List.of())) {
      String type = "likelihoods." + catalog.choose(Slot.LIKELIHOODS, json).option().type();
      String name = likelihoods.contains(type) ? type + "." + (likelihoods.size() + 1) : type;
      add(Slot.LIKELIHOODS, name, name, json, Map.of());
      likelihoods.add(name);
    }
    spec.covariates()
        .forEach(
            (name, json) -> {
              Covariate covariate = data.covariates().observed(name);
              String source = "covariates." + covariate.name();
              add(Slot.COVARIATES, source, source, json, Map.of(Covariate.class, covariate));
              covariates.put(covariate.name(), source);
            });
  }

  /** Refuses a fishing option that the population, once declared, has not asked for. */
  void checkAsked() {
    unasked
        .values()
        .forEach(
            json -> {
              throw unwanted(Slot.FISHING, json);
            });
  }

  private void addProcess(Slot slot) {
    Optional<Json> json = spec.slot(slot);
    if (json.isEmpty() && population.needs(slot.extensionPoint())) {
      throw missing(slot, "");
    }
    if (json.isPresent() && !population.needs(slot.extensionPoint())) {
      throw unwanted(slot, json.get());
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

  private void addFishing() {
    if (!population.needs(Fisheries.class)) {
      if (!spec.fleets().isEmpty()) {
        throw spec.json()
            .get("fleets")
            .refuse(
                "the population \""
                    + population.type()
                    + "\" cannot have several fleets, since it does not ask for Fisheries. Remove"
                    + " \"fleets\" to sum them, or choose another population.");
      }
      addProcess(Slot.FISHING);
      return;
    }
    Map<String, Supplier<Fishing>> byFleet = new HashMap<>();
    for (ModelFleet fleet : data.catchSources()) {
      if (!fleet.members().isEmpty()) {
        spec.fleets().entrySet().stream()
            .filter(entry -> Strata.find(entry.getKey(), List.of(fleet.name())).isPresent())
            .flatMap(entry -> entry.getValue().find("fishing").stream())
            .forEach(
                json -> {
                  throw json.refuse(
                      "a sum of fleets does not fish by itself. Remove its \"fishing\".");
                });
        continue;
      }
      spec.slotOf(fleet.name(), Slot.FISHING)
          .ifPresent(
              json -> {
                String source = prefix(fleet) + Slot.FISHING.key();
                String name = fleet.isAll() ? "" : source;
                add(
                    Slot.FISHING,
                    name,
                    source,
                    json,
                    Map.of(
                        Fleet.class, fleet, StockData.class, new FleetYears(data, fleet.years())));
                unasked.put(fleet.name(), json);
                byFleet.put(
                    fleet.name(),
                    () -> new FleetFishing(options.get(Fishing.class, name), fleet, fleet.years()));
              });
    }
    options.share(
        Fisheries.class,
        fleet -> {
          unasked.remove(fleet.name());
          return Optional.ofNullable(byFleet.get(fleet.name()))
              .orElseThrow(
                  () ->
                      missing(
                          Slot.FISHING,
                          spec.fleets().isEmpty() ? "" : " for the fleet " + fleet.name()))
              .get();
        });
  }

  private void addCatch(ModelFleet fleet) {
    if (!fleet.isAll() && !fleet.hasOwnData()) {
      shared
          .into()
          .notes
          .add(
              "fleet "
                  + fleet.name()
                  + " has no catch of its own in "
                  + data.fittedYears()
                  + ", so its catch likelihoods are dropped");
      return;
    }
    for (Json json : spec.slotOf(fleet.name(), Slot.CATCH).map(Json::items).orElse(List.of())) {
      String name = prefix(fleet) + "catch." + catalog.choose(Slot.CATCH, json).option().type();
      if (catches.put(name, json) != null) {
        throw json.refuse("this type is in the list twice. Keep one.");
      }
      add(Slot.CATCH, name, name, json, Map.of(Fleet.class, fleet));
      catchesByFleet.computeIfAbsent(fleet.name(), key -> new ArrayList<>()).add(name);
    }
  }

  /** Returns what the names of a fleet's options begin with. */
  static String prefix(ModelFleet fleet) {
    return fleet.isAll() ? "" : "fleets." + fleet.name() + ".";
  }

  private void addSurveys() {
    // An entry that covers no survey today is checked all the same.
    spec.surveys().values().stream()
        .filter(json -> !json.isNull())
        .forEach(json -> catalog.choose(Slot.SURVEYS, json).settings(note -> {}));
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
    options.share(
        SurveyModels.class,
        new SurveyModels() {
          @Override
          public Optional<SurveyModel> named(String survey) {
            return Optional.ofNullable(surveys.get(Survey.canonical(survey)))
                .map(name -> options.get(SurveyModel.class, name));
          }

          @Override
          public List<String> names() {
            return named;
          }
        });
  }

  private void add(Slot slot, String name, String source, Json json, Map<Class<?>, Object> extra) {
    new Scope(source, json, shared, extra).addTo(options, slot, name);
  }

  private InputException missing(Slot slot, String where) {
    return spec.json()
        .refuse(
            "the population \""
                + population.type()
                + "\" needs \""
                + slot.key()
                + "\""
                + where
                + ". Add it, with one of the types "
                + catalog.options(slot).stream()
                    .map(OptionType::type)
                    .collect(Collectors.joining(", "))
                + ".");
  }

  private InputException unwanted(Slot slot, Json json) {
    return json.refuse(
        "the population \""
            + population.type()
            + "\" takes no \""
            + slot.key()
            + "\". Remove it, or set it to null if it is inherited.");
  }
}
