package hybrid.core.internal.cli;

import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.Ensemble;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.run.Plan;
import hybrid.core.internal.spec.Variants;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A command that fits specs, and runs a plan of analyses on each. */
abstract class AnalysisCommand extends WritingCommand {
  @CommandLine.Mixin Inputs inputs = new Inputs();

  @CommandLine.Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random numbers. Default: 1.")
  @Nullable Integer seed;

  /** How variants are judged and weighted. It is read before the plan is made. */
  ComparisonSettings judged = ComparisonSettings.of(Ensemble.Weights.EQUAL);

  abstract Plan plan();

  /** Returns the flags that override a comparison file's weights and thresholds. */
  Json comparisonFlags() {
    return Json.object();
  }

  Results run(Assessment assessment) {
    return assessment.run(judged, true);
  }

  boolean compares(Variants variants) {
    return variants.isComparison();
  }

  Sharding sharding() {
    return new Sharding();
  }

  @Override
  public final Integer call() {
    Path folder = folder(inputs.files.get(0));
    Variants variants = inputs.variants(this);
    judged = ComparisonSettings.of(variants, comparisonFlags());
    Plan plan = seed == null ? plan() : plan().with("seed", seed);
    DataGuard.refuseErasing(folder, variants);
    new OutputFolder(folder).checked(ExpectedFiles.of(variants, plan, compares(variants)));
    return finish(
        run(
            new Assessment(
                variants,
                plan,
                context(sharding().isAsked() ? sharding().in(folder, this::warnOfRun) : null))),
        folder);
  }

  static Plan only(String analysis, @Nullable Object... settings) {
    return Plan.FIT_ONLY.with(analysis, Json.object(settings));
  }
}
