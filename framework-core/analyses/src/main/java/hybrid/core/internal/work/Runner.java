package hybrid.core.internal.work;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Runs a batch somewhere else than on this process's threads. It has JDK types only, to cross class
 * loaders.
 */
@FunctionalInterface
public interface Runner {
  /**
   * Runs the listed tasks with these plugin jars, and hands over each result once, in any order.
   */
  void run(String description, List<Path> jars, int[] tasks, BiConsumer<Integer, String> done);
}
