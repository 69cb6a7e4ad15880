package hybrid.core.internal.work;

import static java.util.Objects.requireNonNull;

import hybrid.core.internal.engine.Parallel;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.plugins.Catalog;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every job works with.
 *
 * @param err where progress goes; null for nowhere
 * @param runner where batches go; null for this process's threads
 * @param checkpoints where the tasks of batches are saved; null for nowhere
 */
public record WorkContext(
    Catalog catalog,
    int threads,
    @Nullable PrintWriter err,
    @Nullable Runner runner,
    @Nullable Checkpoints checkpoints) {
  public static WorkContext quiet(Catalog catalog, int threads) {
    return new WorkContext(catalog, threads, null, null, null);
  }

  /** Returns the context for work inside a task, whose neighbours use the other threads. */
  public WorkContext inner() {
    return quiet(catalog, 1);
  }

  public Fitter fitter() {
    return new Fitter(catalog, threads);
  }

  /** Returns the generator of one task. Its sequence is the same on every Java runtime. */
  public static Random random(long seed, String purpose, long index) {
    return new LocalRandom(
        new java.util.SplittableRandom(
                new java.util.SplittableRandom(seed).nextLong()
                    + 0x632BE59BD9B4E019L * purpose.hashCode()
                    + index)
            .nextLong());
  }

  /** Runs tasks on this process's threads, and returns their results in order. */
  public <T> List<T> map(String label, int count, IntFunction<T> task) {
    Map<Integer, T> results = new ConcurrentHashMap<>();
    try (Progress progress = new Progress(err, label, count)) {
      Parallel.forEach(
          count,
          threads,
          () ->
              i -> {
                results.put(i, task.apply(i));
                progress.step();
              });
    }
    return IntStream.range(0, count).mapToObj(i -> requireNonNull(results.get(i))).toList();
  }

  /** Runs some tasks of a batch. Results arrive one at a time, in any order. */
  void run(Batch batch, int[] tasks, BiConsumer<Integer, String> done) {
    try (Progress progress = new Progress(err, batch.label(), tasks.length)) {
      BiConsumer<Integer, String> finish =
          (index, result) -> {
            synchronized (progress) {
              done.accept(index, result);
              progress.step();
            }
          };
      if (runner == null) {
        Parallel.forEach(
            tasks.length,
            threads,
            () -> i -> finish.accept(tasks[i], batch.task().apply(tasks[i])));
      } else if (tasks.length > 0) {
        runner.run(batch.description().get().toString(), catalog.jars(), tasks, finish);
      }
    }
  }

  /** Runs a whole batch whose results are JSON, and returns them in order. */
  public List<Json> run(Batch batch, int count) {
    SortedMap<Integer, Json> results = new TreeMap<>();
    complete(batch, count)
        .accept((index, text) -> results.put(index, JsonText.parse(text, Path.of(batch.label()))));
    return List.copyOf(results.values());
  }

  /**
   * Runs a whole batch, and returns what replays its results. With checkpoints, they are not kept
   * in memory.
   */
  public Consumer<BiConsumer<Integer, String>> complete(Batch batch, int count) {
    if (checkpoints != null) {
      return checkpoints.complete(batch, count, this);
    }
    Map<Integer, String> results = new HashMap<>();
    run(batch, IntStream.range(0, count).toArray(), results::put);
    return results::forEach;
  }
}
