package hybrid.core.internal.cli;

import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.loop.Trials;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.run.Assessment;
import hybrid.core.internal.study.Experiment;
import hybrid.core.internal.work.Runner;
import hybrid.core.internal.work.WorkContext;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The entry points for a cluster runner, which loads HYBRID apart from its own libraries and calls
 * them by reflection.
 */
public final class Remote {
  private Remote() {}

  /** Runs a command line on the driver, with batches going to the runner. */
  public static int run(String[] args, Runner runner) {
    return Main.run(args, Main.writer(System.out), Main.writer(System.err), runner);
  }

  /** Makes a described batch's tasks on an executor. */
  public static IntFunction<String> tasks(String description) {
    Json json = JsonText.parse(description, Path.of("batch"));
    WorkContext context = WorkContext.quiet(Catalog.load(List.of()), 1);
    return switch (json.get("job").text()) {
      case "variants" -> Assessment.tasksOf(json, context);
      case "bootstrap" -> Retrospective.tasksOf(json, context);
      case "mse" -> new Trials(json, context.catalog())::run;
      default -> new Experiment(json, context.catalog())::run;
    };
  }
}
