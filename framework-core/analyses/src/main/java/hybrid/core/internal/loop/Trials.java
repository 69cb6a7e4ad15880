package hybrid.core.internal.loop;

import hybrid.api.data.InputException;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.procedure.ClosedLoop;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.sampling.Sampling;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * The tasks of a closed loop. Of M operating models, task i is replicate i / M of model i mod M
 * under every procedure, so adding replicates only adds tasks.
 */
public final class Trials {
  /** What stands between the procedures' outcomes in a task's result. */
  static final String SEPARATOR = "\t";

  private final Json description;
  private final Catalog catalog;
  private final List<Json> models;

  private final Map<Integer, Truth> truths;
  private final Map<Integer, List<ClosedLoop>> loops = new ConcurrentHashMap<>();

  /** An operating model, with its own seed and the workspaces that no thread is using. */
  private record Truth(TrueStock stock, long seed, Queue<TrueRun> idle, AnalysisResults sampling) {}

  /** Makes the tasks that are described. A model is fitted when it is first needed. */
  public Trials(Json description, Catalog catalog) {
    this(description, catalog, new ConcurrentHashMap<>());
  }

  private Trials(Json description, Catalog catalog, Map<Integer, Truth> truths) {
    this.description = description;
    this.catalog = catalog;
    this.truths = truths;
    models = description.get("operatingModels").items();
  }

  /** Returns the tasks of other procedures against the same operating models. */
  Trials with(Json other) {
    return new Trials(other, catalog, truths);
  }

  Json description() {
    return description;
  }

  int procedures() {
    return description.get("procedures").items().size();
  }

  /** Fits the operating models, or refuses one by name. */
  List<TrueStock> prepare(WorkContext context) {
    return context.map("operating models", models.size(), model -> truth(model).stock);
  }

  /** Adds the priors and checks of each operating model that starts from posterior draws. */
  void addSampling(AnalysisResults into) {
    for (String file : List.of("sampling-priors.csv", "posterior.csv", "chains.csv")) {
      Map<String, Table> parts = new LinkedHashMap<>();
      for (int model = 0; model < models.size(); model++) {
        String name = name(model);
        truth(model).sampling.files.table(file).ifPresent(table -> parts.put(name, table));
      }
      Table.stack("operatingModel", parts).ifPresent(table -> into.files.put(file, table));
    }
    for (int model = 0; model < models.size(); model++) {
      AnalysisResults own = truth(model).sampling;
      String name = "the operating model \"" + name(model) + "\"";
      own.warnings.forEach(warning -> into.warnings.add("In " + name + ": " + warning));
      if (own.files.has("sampling.json")) {
        into.notes.add(
            name
                + " starts from posterior draws, which passed their checks. Their priors are in"
                + " sampling-priors.csv");
      }
    }
  }

  /**
   * Starts the procedures, which have these names, to refuse what cannot run. Returns their
   * warnings.
   */
  List<String> check(List<String> names, WorkContext context) {
    return context
        .map(
            "first assessments",
            models.size() * names.size(),
            i -> {
              int model = i % models.size();
              String name = "\"" + names.get(i / models.size()) + "\"";
              try {
                return loops(model).get(i / models.size()).check(truth(model).seed).stream()
                    .map(warning -> name + ": " + warning)
                    .toList();
              } catch (InputException e) {
                throw new InputException(
                    "the procedure " + name + " under the operating model \"" + name(model) + "\"",
                    String.valueOf(e.getMessage()));
              }
            })
        .stream()
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Returns one replicate's outcome under each procedure. */
  public String run(int task) {
    Truth truth = truth(task % models.size());
    TrueRun stock = Objects.requireNonNullElseGet(truth.idle.poll(), truth.stock::newRun);
    StringJoiner outcomes = new StringJoiner(SEPARATOR);
    for (ClosedLoop loop : loops(task % models.size())) {
      outcomes.add(Outcome.of(loop.run(stock, truth.seed, task / models.size())).text());
    }
    truth.idle.add(stock);
    return outcomes.toString();
  }

  private List<ClosedLoop> loops(int model) {
    return loops.computeIfAbsent(
        model,
        key ->
            description.get("procedures").items().stream()
                .map(
                    json ->
                        new ClosedLoop(
                            ProcedureSettings.read(json, catalog),
                            truth(model).stock,
                            models.get(model).get("assumptions")))
                .toList());
  }

  private Truth truth(int model) {
    return truths.computeIfAbsent(
        model,
        key -> {
          Json json = models.get(model);
          AnalysisResults sampling = new AnalysisResults();
          TrueStock stock =
              Hypothesis.named(
                  name(model),
                  () ->
                      new TrueStock(
                          fit(json, sampling),
                          json.get("assumptions"),
                          Future.read(json.get("future")),
                          description.get("years").integer()));
          // Independent models let their Monte Carlo errors be added. By name, so that others can
          // come and go.
          long seed =
              WorkContext.random(
                      description.get("seed").integer(), "operating model " + name(model), 0)
                  .nextLong();
          return new Truth(stock, seed, new ConcurrentLinkedQueue<>(), sampling);
        });
  }

  /** No fit is shared, because two threads cannot record the same expressions at once. */
  private Fit fit(Json model, AnalysisResults sampling) {
    Json data = description.get("data").items().get(model.get("data").integer());
    Fit fit = new Fitter(catalog, 1).fit(new Spec(model.get("spec")), DataJson.read(data));
    Optional<Json> sample =
        Future.read(model.get("future")).over(model.get("assumptions")).find("sample");
    return sample.isEmpty() || !fit.converged() || !fit.assembly().hasLikelihood()
        ? fit
        : Sampling.read(sample.get())
            .trusted(
                fit, description.get("seed").integer(), WorkContext.quiet(catalog, 1), sampling);
  }

  private String name(int model) {
    return models.get(model).get("name").text();
  }
}
