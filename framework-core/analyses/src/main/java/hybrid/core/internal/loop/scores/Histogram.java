package hybrid.core.internal.loop.scores;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Counts of values in 64 bins to each doubling, from which quantiles are read. A bin keeps its
 * lowest and highest value, so a quantile is out by under 1.6%, and usually by far less. The order
 * of the values changes nothing.
 */
final class Histogram {
  private static final int BITS = 6;
  private static final int BINS = 1 << BITS;
  private static final int SHIFT = 52 - BITS;
  private final SortedMap<Long, Doubling> doublings = new TreeMap<>();

  private static final class Doubling {
    final int[] counts = new int[BINS];
    final double[] lowest = new double[BINS];
    final double[] highest = new double[BINS];
  }

  /** The weight of the values in one bin, and their range. */
  private record Bin(double weight, double lowest, double highest) {
    Bin plus(Bin other) {
      return new Bin(
          weight + other.weight, Math.min(lowest, other.lowest), Math.max(highest, other.highest));
    }
  }

  /** Counts a value, unless it is NaN. */
  void add(double value) {
    if (Double.isNaN(value)) {
      return;
    }
    // The leading bits of a double rise with its size.
    long size = Double.doubleToLongBits(Math.abs(value)) >> SHIFT;
    long key = value < 0 ? -1 - size : size;
    Doubling own = doublings.computeIfAbsent(key >> BITS, each -> new Doubling());
    int bin = (int) (key & (BINS - 1));
    boolean first = own.counts[bin]++ == 0;
    own.lowest[bin] = first ? value : Math.min(own.lowest[bin], value);
    own.highest[bin] = first ? value : Math.max(own.highest[bin], value);
  }

  /** Returns the quantile function of a weighted mixture. It gives NaN if there are no values. */
  static DoubleUnaryOperator quantiles(List<Histogram> parts, double[] weights) {
    SortedMap<Long, Bin> bins = new TreeMap<>();
    for (int i = 0; i < weights.length; i++) {
      double weight = weights[i];
      parts
          .get(i)
          .doublings
          .forEach(
              (key, own) -> {
                for (int bin = 0; bin < BINS; bin++) {
                  if (own.counts[bin] > 0 && weight > 0) {
                    bins.merge(
                        (key << BITS) + bin,
                        new Bin(weight * own.counts[bin], own.lowest[bin], own.highest[bin]),
                        Bin::plus);
                  }
                }
              });
    }
    List<Bin> sorted = List.copyOf(bins.values());
    double total = sorted.stream().mapToDouble(Bin::weight).sum();
    // Where the probability falls between two bins, the quantile is midway.
    return p -> (at(sorted, (p - 1e-12) * total) + at(sorted, (p + 1e-12) * total)) / 2;
  }

  private static double at(List<Bin> bins, double weight) {
    double left = Math.max(0, weight);
    for (Bin bin : bins) {
      if (left <= bin.weight) {
        return bin.lowest == bin.highest
            ? bin.lowest
            : bin.lowest + (bin.highest - bin.lowest) * left / bin.weight;
      }
      left -= bin.weight;
    }
    return bins.isEmpty() ? Double.NaN : bins.get(bins.size() - 1).highest;
  }
}
