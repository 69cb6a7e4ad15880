package hybrid.core.internal.work;

import java.util.List;
import java.util.function.BiConsumer;

/** Runs a batch somewhere else than on this process's threads. */
@FunctionalInterface
public interface Runner {
  /** Runs the listed tasks, and hands over each result once, in any order. */
  void run(String description, List<Integer> tasks, BiConsumer<Integer, String> done);
}
