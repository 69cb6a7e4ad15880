package hybrid.benchmark;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Inheritance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Runs HYBRID and a peer in turn, and prints their ratios. */
@Command(
    name = "examples/benchmark/run",
    mixinStandardHelpOptions = true,
    description = "Time HYBRID, and a peer if one is given.")
public final class Race implements Callable<Integer> {
  @CommandLine.Parameters(arity = "1..*", paramLabel = "SPEC")
  List<String> specs = new ArrayList<>();

  @CommandLine.Option(
      names = "--peer",
      description =
          "A program that takes SPEC OUT REPEATS, and writes nll and its warm seconds to"
              + " OUT/fit.json.")
  @Nullable String peer;

  @CommandLine.Option(names = "--runs", description = "Whole processes per side. Default: 3.")
  int runs = 3;

  @CommandLine.Option(
      names = "--analyses",
      description = "Time retro, residuals and project on this spec, one of those given.")
  String analysed = "";

  @CommandLine.Option(
      names = "--scaling",
      description = "Time an optimiser step on the first 50 and 500 years of this spec.")
  String scaled = "";

  @CommandLine.Option(
      names = "--mse",
      paramLabel = "FILE",
      description =
          "Time a closed loop on the last spec's data, against the peer's warm fits of that spec.")
  String loop = "";

  @CommandLine.Option(
      names = "--replicates",
      description = "The closed loop's replicates. Default: 1000.")
  int replicates = 1000;

  @CommandLine.Option(
      names = "--study",
      arity = "2",
      paramLabel = "FILE",
      description =
          "Time a study and its data file, against the peer's warm fits of the last spec.")
  List<String> study = new ArrayList<>();

  @CommandLine.Mixin Waits waits = new Waits();

  private final Table extras = new Table("task", "value", "unit", "inPeerFits");
  private final String launcher = System.getProperty("hybrid.launcher", "hybrid");

  public static void main(String[] args) {
    System.exit(new CommandLine(new Race()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Path scratch = Files.createTempDirectory("benchmark");
    Table table =
        new Table(
            "spec",
            "warmMs",
            "peerWarmMs",
            "warmRatio",
            "wholeS",
            "peerWholeS",
            "wholeRatio",
            "peakMb",
            "peerPeakMb",
            "sameNll");
    double peerFit = Double.NaN;
    for (String spec : specs) {
      System.err.println("timing " + spec);
      peerFit = race(spec, scratch, table);
      for (String task :
          spec.equals(analysed) ? List.of("retro", "residuals", "project") : List.<String>of()) {
        double seconds = warm(task, spec, 0);
        extras.add(task, seconds, "s", seconds / peerFit);
      }
    }
    waits.addTo(
        extras,
        launcher,
        runs,
        scratch,
        () ->
            peerFit(specs.get(specs.size() - 1), "5", scratch)
                .find("seconds")
                .map(Json::number)
                .orElse(Double.NaN));
    for (int years : scaled.isEmpty() ? List.<Integer>of() : List.of(50, 500)) {
      extras
          .add("step, " + years + " years", 1000 * warm("step", scaled, years), "ms", null)
          .add("heap, " + years + " years", retained(scaled, years), "MB", null);
    }
    if (!study.isEmpty()) {
      Whole whole =
          Whole.of(
              List.of(
                  launcher,
                  "study",
                  study.get(0),
                  "--data",
                  study.get(1),
                  "--out",
                  scratch.resolve("study").toString()),
              scratch);
      extras
          .add("study, whole process", whole.seconds(), "s", whole.seconds() / peerFit)
          .add("study, peak memory", whole.megabytes(), "MB", null);
    }
    if (!loop.isEmpty()) {
      closedLoop(scratch, peerFit);
    }
    OutputFolder.deleteTree(scratch);
    System.out.println(PlainText.of(table) + "\n" + PlainText.of(extras));
    return table.where("sameNll", false).isEmpty() ? 0 : 1;
  }

  private void closedLoop(Path scratch, double peerFit) throws IOException, InterruptedException {
    System.err.println("timing " + loop);
    Path out = scratch.resolve("mse");
    Path data = Shapes.path(Inheritance.read(Path.of(specs.get(specs.size() - 1))).get("data"));
    Whole whole =
        Whole.of(
            List.of(
                launcher,
                "mse",
                loop,
                "--data",
                data.toString(),
                "--replicates",
                Integer.toString(replicates),
                "--out",
                out.toString()),
            scratch);
    List<Table.Row> events = new OutputFolder(out).read().rows("events.csv");
    double made = events.stream().mapToDouble(row -> row.number("assessments")).sum();
    double failed = events.stream().mapToDouble(row -> row.number("failed")).sum();
    extras
        .add("closed loop, whole process", whole.seconds(), "s", whole.seconds() / peerFit)
        .add("closed loop, assessments", made, "fits", null)
        .add("closed loop, converged", 100 * (1 - failed / made), "%", null)
        .add("closed loop, peak memory", whole.megabytes(), "MB", null);
  }

  /** Adds one spec's row, and returns the peer's warm seconds. */
  private double race(String spec, Path scratch, Table table)
      throws IOException, InterruptedException, RunnerException {
    List<String> own = List.of(launcher, "fit", spec, "--out", scratch.resolve("own").toString());
    List<Whole> ours = new ArrayList<>();
    List<Whole> theirs = new ArrayList<>();
    // The first run of each side is not counted: it may compile.
    Whole.of(own, scratch);
    double seconds = warm("fit", spec, 0);
    Json other = peerFit(spec, seconds > 0.3 ? "1" : seconds > 0.01 ? "5" : "51", scratch);
    for (int run = 0; run < runs; run++) {
      ours.add(Whole.of(own, scratch));
      if (peer != null) {
        theirs.add(Whole.of(List.of(peer, spec, scratch.resolve("peer").toString(), "1"), scratch));
      }
    }
    double peerSeconds = other.find("seconds").map(Json::number).orElse(Double.NaN);
    double nll = JsonText.read(scratch.resolve("own/fit.json")).get("nll").number();
    Whole mine = Whole.median(ours);
    Whole peers = Whole.median(theirs);
    table.add(
        label(spec),
        1000 * seconds,
        1000 * peerSeconds,
        peerSeconds / seconds,
        mine.seconds(),
        peers.seconds(),
        peers.seconds() / mine.seconds(),
        mine.megabytes(),
        peers.megabytes(),
        other.find("nll").map(value -> Math.abs(value.number() - nll) < 0.002).orElse(null));
    return peerSeconds;
  }

  /** Returns what the peer found in so many repeats; an empty object without a peer. */
  private Json peerFit(String spec, String repeats, Path scratch)
      throws IOException, InterruptedException {
    if (peer == null) {
      return Json.object();
    }
    Whole.of(List.of(peer, spec, scratch.resolve("peer").toString(), repeats), scratch);
    return JsonText.read(scratch.resolve("peer/fit.json"));
  }

  static String label(String spec) {
    return spec.replaceFirst("/spec.json$", "").replaceFirst(".*/", "");
  }

  static double warm(String task, String spec, int years) throws RunnerException {
    return new org.openjdk.jmh.runner.Runner(
            new OptionsBuilder()
                .include("Warm." + task + "$")
                .param("file", spec)
                .param("years", Integer.toString(years))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                .jvmArgs("-XX:+UseSerialGC")
                .warmupIterations(5)
                .warmupTime(TimeValue.seconds(2))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }

  /** Returns the heap that one more fitted model and its workspace hold, in MB. */
  private static double retained(String spec, int years) {
    Warm.Subject subject = Warm.Subject.of(spec, years);
    double before = usedHeap();
    Fit fit = subject.context().fitter().fit(subject.spec(), subject.data());
    try {
      return usedHeap() - before;
    } finally {
      java.lang.ref.Reference.reachabilityFence(List.of(subject, fit));
    }
  }

  private static double usedHeap() {
    System.gc();
    return (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
  }
}
