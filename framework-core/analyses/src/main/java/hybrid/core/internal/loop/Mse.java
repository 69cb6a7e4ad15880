package hybrid.core.internal.loop;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.loop.PerformanceMeasure;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.loop.scores.StandardMeasure;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.results.Checksum;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Batch;
import hybrid.core.internal.work.Checkpoints;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A management strategy evaluation. Making one refuses all that can be refused without a fit. */
public final class Mse {
  private final Json file;
  private final MseFile design;
  private final Catalog catalog;
  private final List<Hypothesis> models;
  private final Map<String, ProcedureSettings> procedures = new LinkedHashMap<>();
  private final List<PerformanceMeasure> measures =
      new ArrayList<>(List.of(StandardMeasure.values()));
  private final Periods periods;

  /** Reads a file. Data, if given, replace those of every operating model. */
  public Mse(Json file, @Nullable Path data, Catalog catalog) {
    this.file = file;
    this.catalog = catalog;
    design = MseFile.read(file);
    design
        .procedures()
        .forEach((name, json) -> procedures.put(name, ProcedureSettings.read(json, catalog)));
    for (Json json : design.measures()) {
      PerformanceMeasure measure =
          OptionInjector.alone(PerformanceMeasure.class, catalog.choose(Slot.MEASURE, json));
      if (measures.stream().anyMatch(other -> other.label().equals(measure.label()))) {
        throw json.refuse(
            "there is already a measure \"" + measure.label() + "\". Remove this one.");
      }
      measures.add(measure);
    }
    candidates(searches(), 0);
    models = Hypothesis.all(design, data, catalog);
    if ((long) design.replicates() * models.size() > 10_000_000) {
      throw file.refuse(
          "replicates times operating models is past the limit of 10 million. Ask for fewer.");
    }
    periods = Periods.of(file, design, firstYear());
  }

  /** Returns whether a risk is at most a level. A weighted one may exceed it through rounding. */
  public static boolean passes(double risk, double level) {
    return risk <= level + 1e-12;
  }

  /** Fits the operating models and starts each procedure, and says what was read. */
  public String check(WorkContext context, Consumer<String> warn) {
    Trials trials = firstTrials(searches());
    OperatingModels fitted = new OperatingModels(models, trials.prepare(context));
    tryOut(trials, context).forEach(warn);
    fitted.warnings().forEach(warn);
    return name()
        + ": valid. Quotas for "
        + periods.years()
        + ", "
        + design.replicates()
        + " replicates, judged in "
        + periods.judgedYears()
        + ".\n  operating models: "
        + String.join(", ", models.stream().map(Hypothesis::name).toList())
        + "\n  procedures: "
        + String.join(", ", procedures.keySet())
        + fitted.notes().stream().map(note -> "\n  note: " + note).collect(Collectors.joining());
  }

  /** Runs or resumes the replicates, and scores them. */
  public Results run(WorkContext context) {
    List<Search> searches = searches();
    Trials trials = firstTrials(searches);
    OperatingModels fitted = new OperatingModels(models, trials.prepare(context));
    List<String> warnings = new ArrayList<>(tryOut(trials, context));
    Scoring scoring =
        new Scoring(
            models.stream().map(Hypothesis::name).toList(),
            fitted.weights(),
            periods,
            measures,
            fitted.unlike());
    Iterator<Performance> scored = score("replicates", trials, scoring, context).iterator();
    Map<String, Performance> reported = new LinkedHashMap<>();
    procedures.keySet().forEach(name -> reported.put(name, scored.next()));
    searches.forEach(search -> search.record(0, scored));
    refine(searches, trials, scoring, context);
    Table tuning =
        new Table(
            "procedure",
            "path",
            "value",
            "under",
            "risk3",
            "risk3Se",
            "yield",
            "yieldSe",
            "passes",
            "chosen");
    for (Search search : searches) {
      search.tuned().ifPresent(best -> reported.put(Tuning.nameOf(search.procedure), best));
      search.warning().ifPresent(warnings::add);
      search.addRows(tuning);
    }
    Verdicts verdicts = new Verdicts(scoring, design.riskLevel(), design.replicates(), reported);
    warnings.addAll(verdicts.warnings());
    warnings.addAll(fitted.warnings());
    AnalysisResults sampling = new AnalysisResults();
    sampling.notes.addAll(fitted.notes());
    trials.addSampling(sampling);
    warnings.addAll(sampling.warnings);
    Set<String> seeingTruth = new HashSet<>();
    procedures.forEach(
        (name, procedure) -> {
          if (procedure.needsTruth()) {
            seeingTruth.addAll(List.of(name, Tuning.nameOf(name)));
          }
        });
    Results results =
        verdicts
            .files(seeingTruth)
            .putAll("", fitted.files())
            .putAll("", sampling.files)
            .put(
                "mse.json",
                summary(trials.description(), fitted.units())
                    .with("warnings", warnings)
                    .with("notes", sampling.notes));
    return searches.isEmpty() ? results : results.put("tuning.csv", tuning);
  }

  /** Returns the tasks of the procedures as they are given, and of the first values of tuning. */
  private Trials firstTrials(List<Search> searches) {
    List<ProcedureSettings> first = new ArrayList<>(procedures.values());
    first.addAll(candidates(searches, 0));
    return new Trials(description(first), catalog);
  }

  private List<String> tryOut(Trials first, WorkContext context) {
    List<String> names = new ArrayList<>(procedures.keySet());
    searches()
        .forEach(
            search ->
                search.points(0).forEach(point -> names.add(Tuning.nameOf(search.procedure))));
    return first.check(names, context);
  }

  /** The later rounds of tuning depend on the earlier ones, so each is a batch of its own. */
  private void refine(List<Search> searches, Trials first, Scoring scoring, WorkContext context) {
    Checkpoints saved = context.checkpoints();
    for (int round = 1; !candidates(searches, round).isEmpty(); round++) {
      Iterator<Performance> scored =
          score(
                  "tuning, refinement " + round,
                  first.with(description(candidates(searches, round))),
                  scoring,
                  new WorkContext(
                      catalog,
                      context.threads(),
                      context.err(),
                      context.runner(),
                      saved == null ? null : saved.later("refinement-" + round)))
              .iterator();
      for (Search search : searches) {
        search.record(round, scored);
      }
    }
  }

  private List<Performance> score(
      String label, Trials trials, Scoring scoring, WorkContext context) {
    return scoring.score(
        trials.procedures(),
        context.complete(
            new Batch(label, trials::run, trials::description),
            design.replicates() * models.size()));
  }

  private List<Search> searches() {
    return design.tuning().entrySet().stream()
        .map(each -> new Search(each.getKey(), each.getValue(), design.riskLevel()))
        .toList();
  }

  private List<ProcedureSettings> candidates(List<Search> searches, int round) {
    List<ProcedureSettings> candidates = new ArrayList<>();
    for (Search search : searches) {
      ProcedureSettings procedure = Objects.requireNonNull(procedures.get(search.procedure));
      for (int point : search.points(round)) {
        try {
          candidates.add(procedure.with(search.tuning.path(), search.value(point)));
        } catch (InputException e) {
          throw file.get("tuning")
              .get(search.procedure)
              .refuse(
                  search.tuning.path()
                      + " cannot be set to "
                      + search.value(point)
                      + ": "
                      + e.getMessage());
        }
      }
    }
    return candidates;
  }

  private int firstYear() {
    Map<Integer, String> byYear = new TreeMap<>();
    models.forEach(model -> byYear.putIfAbsent(model.firstYear(catalog), model.name()));
    if (byYear.size() > 1) {
      throw file.get("operatingModels")
          .refuse(
              "the first quota would be set for different years: "
                  + byYear.entrySet().stream()
                      .map(each -> each.getKey() + " in \"" + each.getValue() + "\"")
                      .collect(Collectors.joining(", "))
                  + ". Fit the operating models up to the same year.");
    }
    return byYear.keySet().iterator().next();
  }

  /**
   * Returns all that the replicates depend on. Their number, the weights, the periods and the
   * measures are no part of it, so those can change without the work being done again.
   */
  private Json description(List<ProcedureSettings> tried) {
    List<DataSet> dataSets = models.stream().map(Hypothesis::data).distinct().toList();
    return Json.object(
        "job",
        "mse",
        "seed",
        design.seed(),
        "years",
        design.years(),
        "operatingModels",
        models.stream().map(model -> model.toJson(dataSets)).toList(),
        "procedures",
        tried.stream().map(ProcedureSettings::json).toList(),
        "data",
        dataSets.stream().map(each -> DataJson.write(each).with("notes", List.of())).toList());
  }

  private Json summary(Json description, Json units) {
    Map<String, Json> named = new LinkedHashMap<>();
    procedures.forEach((name, procedure) -> named.put(name, procedure.json()));
    return Json.object(
        "formatVersion",
        Results.FORMAT_VERSION,
        "name",
        name(),
        "description",
        file.find("description").orElse(null),
        "replicates",
        design.replicates(),
        "years",
        periods.years(),
        "periods",
        periods.byName(),
        "riskPeriod",
        periods.judged(),
        "riskLevel",
        design.riskLevel(),
        "measures",
        design.measures(),
        "units",
        units,
        "design",
        description
            .without("job", "data")
            .with("procedures", named)
            .with("tuning", file.find("tuning").orElse(null)),
        "dataChecksum",
        Checksum.of(description.get("data").toString()),
        "version",
        Installation.version(),
        "plugins",
        catalog.versions());
  }

  private String name() {
    return file.find("name").map(Json::text).orElse(Spec.stem(file.place().file()));
  }
}
