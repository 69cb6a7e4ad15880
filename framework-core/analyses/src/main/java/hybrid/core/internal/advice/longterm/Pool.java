package hybrid.core.internal.advice.longterm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The pooled last years of every lane. */
final class Pool implements Simulator.Tally {
  private final int pooledYears;
  private final Histogram[][] histograms;
  private final double[] under;
  private final double[] counted;
  private double total;

  Pool(int lanes, int pooledYears) {
    this.pooledYears = pooledYears;
    histograms = new Histogram[Future.FBAR][lanes];
    for (Histogram[] quantity : histograms) {
      Arrays.setAll(quantity, lane -> new Histogram());
    }
    under = new double[lanes];
    counted = new double[lanes];
  }

  /** Joins batches, but for the one at an index. */
  static Pool of(List<Pool> batches, int without) {
    Pool all = new Pool(batches.get(0).under.length, batches.get(0).pooledYears);
    IntStream.range(0, batches.size())
        .filter(k -> k != without)
        .mapToObj(batches::get)
        .forEach(all::addAll);
    return all;
  }

  private void addAll(Pool other) {
    total += other.total;
    for (int lane = 0; lane < under.length; lane++) {
      under[lane] += other.under[lane];
      counted[lane] += other.counted[lane];
      for (int quantity = 0; quantity < histograms.length; quantity++) {
        histograms[quantity][lane].addAll(other.histograms[quantity][lane]);
      }
    }
  }

  @Override
  public void add(Member member, double weight, int year, int yearsLeft, double[][] values) {
    if (yearsLeft >= pooledYears) {
      return;
    }
    total += weight;
    for (int lane = 0; lane < under.length; lane++) {
      double stock = values[Future.STOCK][lane];
      if (!Double.isNaN(stock)) {
        counted[lane] += weight;
        under[lane] += stock < member.blim() ? weight : 0;
        for (int quantity = 0; quantity < histograms.length; quantity++) {
          histograms[quantity][lane].add(values[quantity][lane], weight);
        }
      }
    }
  }

  double quantile(int quantity, int lane, double probability) {
    return histograms[quantity][lane].quantile(probability);
  }

  double risk(int lane) {
    return under[lane] / counted[lane];
  }

  /** Returns the largest share of a lane's years that are not numbers. */
  double failedShare() {
    return 1 - Arrays.stream(counted).min().orElseThrow() / total;
  }
}
