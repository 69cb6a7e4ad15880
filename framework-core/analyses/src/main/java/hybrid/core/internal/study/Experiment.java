package hybrid.core.internal.study;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.study.OperatingModel;
import hybrid.api.study.SpecifiedModel;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.diagnostics.Refit;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The tasks of a study. Task i is replicate i / S of scenario i mod S, so adding replicates only
 * adds tasks.
 */
public final class Experiment {
  private static final int EXAMPLES = 3;
  private final Json description;
  private final Catalog catalog;
  private final List<String> scenarios;
  private final Map<String, OperatingModel> models = new ConcurrentHashMap<>();
  private final Map<String, Design.Method> methods = new LinkedHashMap<>();
  private final Map<List<Object>, Fitter.Compiled> compiled = new ConcurrentHashMap<>();
  private final Protocol protocol;
  private final List<String> ensembles;

  public Experiment(Json description, Catalog catalog) {
    this.description = description;
    this.catalog = catalog;
    scenarios = List.copyOf(description.get("scenarios").members().keySet());
    description
        .get("estimators")
        .members()
        .forEach((name, json) -> methods.put(name, RecordShape.read(Design.Method.class, json)));
    protocol =
        new Protocol(
            description.get("quantities").items().stream().map(Json::text).toList(),
            description.get("assessments").integer(),
            description.get("peels").integer(),
            description.get("bootstrap").integer(),
            Fitter.forReplicates(catalog));
    ensembles =
        description.find("ensembles").stream()
            .flatMap(list -> list.items().stream())
            .map(Json::text)
            .toList();
  }

  /** Refuses what would fail in every replicate, before any work is done. */
  void check() {
    scenarios.forEach(scenario -> methods.values().forEach(method -> compiled(method, scenario)));
  }

  /**
   * Returns one replicate's result for each estimator: its trials by quantity, or why it failed.
   */
  public String run(int task) {
    String scenario = scenarios.get(task % scenarios.size());
    int replicate = task / scenarios.size();
    Map<String, Json> results = new LinkedHashMap<>();
    try {
      OperatingModel.Simulated stock =
          model(scenario).simulate(random("simulation " + scenario, replicate));
      Map<String, Protocol.Outcome> bySpec = new HashMap<>();
      methods.forEach(
          (name, method) ->
              results.put(
                  name,
                  bySpec
                      .computeIfAbsent(
                          method.spec().toString(),
                          key ->
                              protocol.apply(
                                  spec(method, scenario),
                                  compiled(method, scenario),
                                  stock,
                                  random("bootstrap " + scenario, replicate)))
                      .toJson(method, replicate < EXAMPLES)));
      if (!ensembles.isEmpty()) {
        Map<String, List<Refit>> fits = new LinkedHashMap<>();
        methods.forEach(
            (name, method) ->
                fits.put(
                    name, Objects.requireNonNull(bySpec.get(method.spec().toString())).refits));
        results.putAll(
            new Pooling(ensembles, protocol)
                .apply(
                    fits,
                    stock,
                    random("residuals " + scenario, replicate).nextLong(),
                    replicate < EXAMPLES));
      }
    } catch (InputException e) {
      Stream.concat(methods.keySet().stream(), ensembles.stream().map(Pooling::label))
          .forEach(name -> results.putIfAbsent(name, Json.object("failure", e.getMessage())));
    }
    return Json.of(results).toString();
  }

  private Random random(String purpose, int replicate) {
    return WorkContext.random(description.get("seed").integer(), purpose, replicate);
  }

  private OperatingModel model(String scenario) {
    return models.computeIfAbsent(
        scenario,
        name -> {
          Json json = description.get("scenarios").get(name);
          Choice choice =
              catalog.choose(Slot.OPERATING_MODEL, json.without("spec", "data", "estimators"));
          Supplier<DataSet> data =
              () ->
                  DataJson.read(
                      description
                          .get("data")
                          .items()
                          .get(
                              json.find("data")
                                  .orElseThrow(
                                      () ->
                                          json.refuse(
                                              "this operating model needs data. Give the study"
                                                  + " \"data\", or pass --data PATH."))
                                  .integer()));
          Map<Class<?>, Object> given = new HashMap<>();
          if (choice.option().needs(DataSet.class)) {
            given.put(DataSet.class, data.get());
          }
          if (choice.option().needs(SpecifiedModel.class) != json.find("spec").isPresent()) {
            throw json.refuse(
                json.find("spec").isPresent()
                    ? "this operating model takes no \"spec\". Remove it."
                    : "\"spec\" is missing. Give a spec, or its path.");
          }
          given.put(
              SpecifiedModel.class,
              (SpecifiedModel)
                  (fitted, newStates) ->
                      simulator(
                          Source.of(
                              new Spec(json.get("spec")),
                              data.get(),
                              fitted,
                              new Fitter(catalog, 1)),
                          newStates));
          OptionInjector options = new OptionInjector();
          options.option(OperatingModel.class, "", choice, note -> {}, given);
          return options.get(OperatingModel.class, "");
        });
  }

  private static OperatingModel simulator(Source source, boolean newStates) {
    return random -> {
      Replicate replicate = source.draw(newStates, random);
      Map<String, Map<Integer, Double>> truth = new HashMap<>();
      replicate
          .reported(source.layout().assembly.declared())
          .forEach(
              (name, value) -> {
                if (Estimate.isSeries(name.key())) {
                  truth
                      .computeIfAbsent(name.key().name(), key -> new HashMap<>())
                      .put(requireNonNull(name.key().year()), value);
                }
              });
      return new OperatingModel.Simulated(replicate.data(), truth);
    };
  }

  private Spec spec(Design.Method method, String scenario) {
    return new Spec(
        description
            .get("scenarios")
            .get(scenario)
            .find("estimators")
            .map(overrides -> Inheritance.merge(method.spec(), overrides))
            .orElse(method.spec()));
  }

  private Fitter.Compiled compiled(Design.Method method, String scenario) {
    return compiled.computeIfAbsent(
        List.of(method, scenario),
        key ->
            protocol.check(
                spec(method, scenario),
                model(scenario).simulate(random("simulation " + scenario, 0))));
  }
}
