package hybrid.core.internal.work;

import java.util.Random;

/**
 * Gives the numbers that {@link Random} is specified to give, for one thread. Without its locks and
 * atomic updates it is several times as fast.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
public final class LocalRandom extends Random {
  private static final long serialVersionUID = 1;
  private static final long MULTIPLIER = 0x5DEECE66DL;
  private static final long MASK = (1L << 48) - 1;

  // Random's constructor sets these, so they must have no initialisers.
  private long state;
  private double spare;

  public LocalRandom(long seed) {
    super(seed);
  }

  @Override
  public void setSeed(long seed) {
    state = (seed ^ MULTIPLIER) & MASK;
    spare = Double.NaN;
  }

  @Override
  protected int next(int bits) {
    state = (state * MULTIPLIER + 11) & MASK;
    return (int) (state >>> (48 - bits));
  }

  /** Marsaglia's polar method, which gives two numbers at a time. */
  @Override
  public double nextGaussian() {
    double result = spare;
    spare = Double.NaN;
    while (Double.isNaN(result)) {
      double x = 2 * nextDouble() - 1;
      double y = 2 * nextDouble() - 1;
      double square = x * x + y * y;
      if (square < 1 && square != 0) {
        double scale = StrictMath.sqrt(-2 * StrictMath.log(square) / square);
        result = x * scale;
        spare = y * scale;
      }
    }
    return result;
  }
}
