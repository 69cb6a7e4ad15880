package hybrid.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What a whole process cost.
 *
 * @param megabytes its peak resident memory; NaN without GNU time
 */
record Whole(double seconds, double megabytes) {
  private static final String TIME = "/usr/bin/time";

  static Whole of(List<String> command, Path scratch) throws IOException, InterruptedException {
    Path memory = scratch.resolve("memory");
    Path log = scratch.resolve("log");
    boolean measured =
        Files.isExecutable(Path.of(TIME)) && System.getProperty("os.name", "").equals("Linux");
    List<String> line =
        new ArrayList<>(measured ? List.of(TIME, "-f", "%M", "-o", memory.toString()) : List.of());
    line.addAll(command);
    long start = System.nanoTime();
    if (new ProcessBuilder(line)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor()
        != 0) {
      throw new IOException(String.join(" ", command) + " failed:\n" + Files.readString(log));
    }
    return new Whole(
        (double) (System.nanoTime() - start) / 1e9,
        measured ? Double.parseDouble(Files.readString(memory).strip()) / 1024 : Double.NaN);
  }

  static Whole median(List<Whole> runs) {
    return runs.isEmpty()
        ? new Whole(Double.NaN, Double.NaN)
        : new Whole(
            StatUtils.percentile(runs.stream().mapToDouble(Whole::seconds).toArray(), 50),
            StatUtils.percentile(runs.stream().mapToDouble(Whole::megabytes).toArray(), 50));
  }
}
