package hybrid.core.internal.advice;

import hybrid.core.internal.work.LocalRandom;
import java.util.Arrays;
import java.util.Random;
import java.util.random.RandomGenerator;

/**
 * One year's random numbers, which can be replayed so that every scenario and trial meets the same
 * future.
 */
final class Noise implements RandomGenerator {
  private final Random source;
  private double[] normals = new double[0];
  private long[] bits = new long[0];
  private int normalsUsed;
  private int bitsUsed;

  Noise(long seed) {
    source = new LocalRandom(seed);
  }

  void rewind() {
    normalsUsed = 0;
    bitsUsed = 0;
  }

  @Override
  public double nextGaussian() {
    if (normalsUsed == normals.length) {
      normals = Arrays.copyOf(normals, normalsUsed + 8);
      for (int i = normalsUsed; i < normals.length; i++) {
        normals[i] = source.nextGaussian();
      }
    }
    return normals[normalsUsed++];
  }

  @Override
  public long nextLong() {
    if (bitsUsed == bits.length) {
      bits = Arrays.copyOf(bits, bitsUsed + 1);
      bits[bitsUsed] = source.nextLong();
    }
    return bits[bitsUsed++];
  }
}
