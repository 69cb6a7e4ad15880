package hybrid.core.internal.loop.scores;

import java.util.stream.IntStream;

/** Treats one operating model as a mixture of them all. */
final class Mixture {
  private Mixture() {}

  /** Returns the weights that pick one model, or all the weights for the index after the last. */
  static double[] weights(double[] all, int model) {
    return model == all.length
        ? all
        : IntStream.range(0, all.length).mapToDouble(i -> i == model ? 1 : 0).toArray();
  }
}
