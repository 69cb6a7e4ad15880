package hybrid.core.internal.run;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.JointAdvice;
import hybrid.core.internal.advice.JointLongTerm;
import hybrid.core.internal.comparison.Comparison;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.Scorecard;
import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.data.DataJson;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.output.FitFiles;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.Batch;
import hybrid.core.internal.work.WorkContext;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** Fits variants, runs a plan on each, and compares them. */
public final class Assessment {
  private final Variants variants;
  private final Plan plan;
  private final WorkContext context;
  private final DataLoader loader;

  /** The fits that joint advice will need, while memory allows. */
  private final Map<String, SoftReference<Fit>> fits = new ConcurrentHashMap<>();

  public Assessment(Variants variants, Plan plan, WorkContext context) {
    this.variants = variants;
    this.plan = plan;
    this.context = context;
    loader = new DataLoader(context.catalog());
  }

  /** Runs one spec. Bad input is thrown; if strict, so is an analysis that cannot be done. */
  public Results single(boolean strict) {
    return Task.of(variants.list().get(0), loader).run(plan, context, strict, fit -> {});
  }

  public Results compare(ComparisonSettings judged) {
    Map<String, Results> results = new HashMap<>();
    List<Task> tasks = new ArrayList<>();
    for (Variant variant : variants.list()) {
      try {
        tasks.add(Task.of(variant, loader));
      } catch (InputException e) {
        results.put(
            variant.name(), FitFiles.failed(variant, "refused", String.valueOf(e.getMessage())));
      }
    }

    List<Json> done =
        context.run(
            new Batch("variants", index -> run(tasks, index), () -> describe(tasks)), tasks.size());
    for (int i = 0; i < tasks.size(); i++) {
      results.put(tasks.get(i).variant().name(), Results.fromJson(done.get(i)));
    }
    List<VariantResults> compared =
        variants.list().stream()
            .map(
                variant ->
                    new VariantResults(variant.name(), requireNonNull(results.get(variant.name()))))
            .toList();
    if (compared.stream()
        .allMatch(variant -> variant.summary.get("status").text().equals("refused"))) {
      throw new InputException(
          "every variant is refused. The first, \"" + compared.get(0).name + "\"",
          compared.get(0).warnings().get(0));
    }
    Comparison comparison = new Comparison(variants.name(), compared, judged);

    List<JointAdvice.Member> members =
        tasks.stream()
            .flatMap(
                task ->
                    requireNonNull(results.get(task.variant().name()))
                        .table("catch-options.csv")
                        .stream()
                        .map(
                            options ->
                                new JointAdvice.Member(
                                    task.variant().name(),
                                    options,
                                    requireNonNull(results.get(task.variant().name()))
                                        .table("advice.csv")
                                        .orElseThrow(),
                                    () -> advised(task, results),
                                    plan.projectionOf(
                                        requireNonNull(results.get(task.variant().name()))))))
            .toList();
    List<JointAdvice.Mixture> mixtures =
        comparison.ensembles.entrySet().stream()
            .map(
                ensemble ->
                    new JointAdvice.Mixture(
                        ensemble.getKey(),
                        ensemble.getValue(),
                        comparison.poolable(ensemble.getKey())))
            .toList();
    plan.projection()
        .filter(settings -> members.size() > 1)
        .ifPresent(
            settings ->
                new JointAdvice(members, settings, plan.seed(), context, comparison.findings)
                    .run(mixtures));
    addLongTerm(tasks, results, mixtures, comparison);
    return comparison.files();
  }

  /** The last variants get threads of their own, to take up the cores that the others leave. */
  private String run(List<Task> tasks, int index) {
    int threads = context.threads();
    int share = Math.min(threads, Math.max(2, (threads + tasks.size() - 1) / tasks.size()));
    Task task = tasks.get(index);
    return task.runAmongOthers(
        plan,
        WorkContext.quiet(context.catalog(), index < tasks.size() - threads ? 1 : share),
        fit -> {
          if (plan.projection().isPresent() || plan.json().find("long-term").isPresent()) {
            fits.put(task.variant().name(), new SoftReference<>(fit));
          }
        });
  }

  private void addLongTerm(
      List<Task> tasks,
      Map<String, Results> results,
      List<JointAdvice.Mixture> mixtures,
      Comparison comparison) {
    Map<String, JointLongTerm.Source> sources = new HashMap<>();
    tasks.forEach(
        task ->
            sources.put(
                task.variant().name(),
                new JointLongTerm.Source(
                    requireNonNull(results.get(task.variant().name())),
                    () -> advised(task, results))));
    plan.json()
        .find("long-term")
        .map(AdviceSettings::read)
        .ifPresent(
            settings ->
                new JointLongTerm(settings, plan.seed(), context, comparison.findings)
                    .run(sources, mixtures));
  }

  private Json describe(List<Task> tasks) {
    List<DataSet> dataSets = tasks.stream().map(Task::data).distinct().toList();
    return Json.object(
        "job",
        "variants",
        "plan",
        plan.json(),
        "data",
        dataSets.stream().map(DataJson::write).toList(),
        "tasks",
        tasks.stream().map(task -> task.toJson(dataSets)).toList());
  }

  /** Makes the tasks of a described comparison again, on another machine. */
  public static IntFunction<String> tasksOf(Json description, WorkContext context) {
    return index ->
        Task.fromJson(description.get("tasks").items().get(index), description.get("data").items())
            .runAmongOthers(new Plan(description.get("plan")), context, fit -> {});
  }

  /** Fits one spec, or compares several. */
  public Results run(ComparisonSettings judged, boolean strict) {
    if (variants.isComparison()) {
      return compare(judged);
    }
    Results results = single(strict);
    return plan.isAssessment()
        ? results.putAll("", Scorecard.of(results, judged.thresholds()))
        : results;
  }

  private Fit advised(Task task, Map<String, Results> results) {
    return plan.asAdvised(
        Optional.ofNullable(fits.get(task.variant().name()))
            .map(SoftReference::get)
            .orElseGet(() -> task.fit(context.inner())),
        requireNonNull(results.get(task.variant().name())),
        context.inner());
  }
}
