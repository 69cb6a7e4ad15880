package hybrid.core;

import hybrid.api.data.InputException;
import hybrid.core.internal.cli.Main;
import hybrid.core.internal.comparison.Ensemble;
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

/**
 * HYBRID as a Java library. Put the installation's lib/framework-core.jar on the class path. Bad
 * input is thrown as an {@link InputException}; a fit that does not converge is a {@link Run} that
 * says so. Instances are immutable.
 */
public final class Hybrid {
  private final WorkContext context;

  private Hybrid(WorkContext context) {
    this.context = context;
  }

  /** Loads the installation's plugins, and the jars in these folders. */
  public static Hybrid load(Path... pluginFolders) {
    return new Hybrid(
        WorkContext.quiet(
            Catalog.load(List.of(pluginFolders)), Runtime.getRuntime().availableProcessors()));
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
    return new Hybrid(WorkContext.quiet(context.catalog(), Math.max(1, threads)));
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
    return new Run(
        new Assessment(Variants.read(List.of(files), null), plan, context)
            .run(Ensemble.Weights.EQUAL, false));
  }
}
