package hybrid.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs batches on Spark, in waves, so that results are saved as they come and the driver holds few
 * of them.
 */
final class Cluster implements AutoCloseable {
  private static final long SECONDS_PER_WAVE = 30;
  private static final int MOST_PER_SLICE = 128;
  private final Path home;
  private final ClassLoader sparkLoader = Thread.currentThread().getContextClassLoader();
  private final JavaSparkContext spark =
      new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "HYBRID"));

  Cluster(Path home) {
    this.home = home;
  }

  void run(String description, List<Path> plugins, int[] tasks, BiConsumer<Integer, String> done)
      throws IOException {
    ClassLoader outer = Isolated.enter(sparkLoader);
    try {
      Broadcast<Shipment> shipment = spark.broadcast(Shipment.of(home, plugins, description));
      int perSlice = 1;
      for (int from = 0; from < tasks.length; ) {
        int slices = 4 * spark.defaultParallelism();
        List<Integer> wave =
            Arrays.stream(tasks, from, Math.min(tasks.length, from + slices * perSlice))
                .boxed()
                .toList();
        long start = System.nanoTime();
        List<String> results =
            spark
                .parallelize(wave, Math.min(slices, wave.size()))
                .map(index -> shipment.value().run(index))
                .collect();
        for (int i = 0; i < wave.size(); i++) {
          done.accept(wave.get(i), results.get(i));
        }
        from += wave.size();
        perSlice =
            System.nanoTime() - start < TimeUnit.SECONDS.toNanos(SECONDS_PER_WAVE)
                ? Math.min(MOST_PER_SLICE, 2 * perSlice)
                : perSlice;
      }
      shipment.destroy();
    } finally {
      Isolated.enter(outer);
    }
  }

  @Override
  public void close() {
    spark.close();
  }
}
