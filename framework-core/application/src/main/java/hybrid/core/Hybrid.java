package hybrid.core;

import hybrid.api.data.InputException;
import hybrid.core.internal.cli.Main;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.run.Plan;
import hybrid.core.internal.spec.Variants;
import hybrid.core.internal.work.WorkContext;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * HYBRID as a Java library. Put the installation's lib/framework-core.jar on the class path. Bad
 * input is thrown as an {@link InputException}; a fit that does not converge is a {@link Run} that
 * says so. Instances are immutable.
 */
public final class Hybrid {
  private final WorkContext context;

  /** What overrides the keys "weights" and "scorecard" of a comparison file. */
  private final Json judged;

  private Hybrid(WorkContext context, Json judged) {
    this.judged = judged;
    this.context = context;
  }

  /** Loads the installation's plugins, and the jars in these folders. */
  public static Hybrid load(Path... pluginFolders) {
    return new Hybrid(
        WorkContext.quiet(
            Catalog.load(List.of(pluginFolders)), Runtime.getRuntime().availableProcessors()),
        Json.object());
  }

  /** Runs any command line in this process, and returns its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return Main.run(arguments, out, err, null);
  }

  /** Returns the product's version. */
  public static String version() {
    return Installation.version();
  }

  /** Returns an instance that uses this many threads. Results do not depend on it. */
  public Hybrid withThreads(int threads) {
    return new Hybrid(WorkContext.quiet(context.catalog(), Math.max(1, threads)), judged);
  }

  /**
   * Returns an instance that weights ensembles by a rule of --weights, such as "screened". Only
   * {@link #assess} runs the diagnostics that some rules need.
   */
  public Hybrid withWeights(String rule) {
    return new Hybrid(context, judged.with("weights", rule));
  }

  /** Returns an instance that gives variants these weights by name. They are scaled to sum to 1. */
  public Hybrid withWeights(Map<String, Double> weights) {
    return new Hybrid(context, judged.with("weights", weights));
  }

  /** Returns an instance whose scorecards use these thresholds by name, such as "deltaAic". */
  public Hybrid withThresholds(Map<String, Double> thresholds) {
    return new Hybrid(context, judged.with("scorecard", thresholds));
  }

  /** Fits one spec; or fits and compares several specs, or the variants of a comparison file. */
  public Run fit(Path... files) {
    return run(Plan.FIT_ONLY, files);
  }

  /** Fits as {@link #fit} does, and adds the diagnostics and advice of "hybrid assess". */
  public Run assess(Path... files) {
    return run(Plan.assessment(7, Json.object()), files);
  }

  private Run run(Plan plan, Path... files) {
    if (files.length == 0) {
      throw new IllegalArgumentException("name at least one spec or comparison file");
    }
    Variants variants = Variants.read(List.of(files), null);
    return new Run(
        new Assessment(variants, plan, context)
            .run(ComparisonSettings.of(variants, judged), false));
  }
}
