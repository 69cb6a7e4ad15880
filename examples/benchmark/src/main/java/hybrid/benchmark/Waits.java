package hybrid.benchmark;

import hybrid.core.internal.results.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;

/** Work that the peer cannot do, timed in units of one of its warm fits. */
final class Waits {
  @CommandLine.Option(
      names = "--wait",
      paramLabel = "ARGUMENTS",
      description =
          "Time a whole command, given as one word with spaces, such as \"assess a.json\".")
  List<String> commands = new ArrayList<>();

  @CommandLine.Option(
      names = "--warm",
      paramLabel = "SPEC",
      description = "Time a warm fit that the peer cannot make.")
  List<String> warm = new ArrayList<>();

  @CommandLine.Option(
      names = "--residuals",
      paramLabel = "SPEC",
      description = "Time the whole residuals command, against the whole fit of the same spec.")
  List<String> residuals = new ArrayList<>();

  /**
   * Adds a row for each piece of work.
   *
   * @param unit measures the peer's warm seconds. It is called after each piece, because a shared
   *     machine's speed drifts
   */
  void addTo(Table extras, String launcher, int runs, Path scratch, Callable<Double> unit)
      throws Exception {
    for (String command : commands) {
      double seconds = whole(launcher, List.of(command.split(" +")), runs, scratch);
      extras.add(command, seconds, "s", seconds / unit.call());
    }
    for (String spec : warm) {
      System.err.println("timing " + spec);
      double seconds = Race.warm("fit", spec, 0);
      extras.add("warm " + Race.label(spec), seconds, "s", seconds / unit.call());
    }
    for (String spec : residuals) {
      double fit = whole(launcher, List.of("fit", spec), runs, scratch);
      double all = whole(launcher, List.of("residuals", spec), runs, scratch);
      extras.add("residuals of " + Race.label(spec), all / fit, "whole fits", null);
    }
  }

  private static double whole(String launcher, List<String> arguments, int runs, Path scratch)
      throws IOException, InterruptedException {
    System.err.println("timing " + String.join(" ", arguments));
    List<Whole> all = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      List<String> line = new ArrayList<>(List.of(launcher));
      line.addAll(arguments);
      line.addAll(List.of("--out", Files.createTempDirectory(scratch, "run").toString()));
      all.add(Whole.of(line, scratch));
    }
    return Whole.median(all).seconds();
  }
}
