package hybrid.core.internal.advice;

import hybrid.api.data.Span;
import java.util.Arrays;
import java.util.List;

/**
 * One variant's replicates of one scenario. Only what needs quantiles is kept by replicate. The
 * years run from the last fitted one to one past the projection, whose stock the last catch
 * affects.
 */
final class Draws {
  static final int REPORTED = FutureModel.OUTPUTS.size();

  /** The replicates that one thread runs at a time. */
  static final int CHUNK = 250;

  final AdviceTerms terms;
  final Span years;
  final List<String> fleets;
  final int replicates;

  /** By year, column and replicate; empty for a column that the model lacks. */
  private final double[][][] values;

  /**
   * By chunk and year: each fleet's outputs, then the count of missed targets. Sums by chunk do not
   * depend on the threads.
   */
  private final double[][][] sums;

  private final Timeline timeline;

  Draws(FutureModel model, AdviceTerms terms, int replicates) {
    timeline = model.timeline;
    this.terms = terms;
    this.replicates = replicates;
    fleets = model.fleets;
    years = new Span(model.timeline.lastFitted(), model.timeline.last() + 1);
    values = new double[years.size()][REPORTED + 1][];
    for (double[][] year : values) {
      Arrays.setAll(
          year,
          k ->
              k == REPORTED && model.reportedShare < 0 && model.assumptions.unreported() == null
                  ? year[Trajectory.CATCH]
                  : new double
                      [k == REPORTED || k == Trajectory.CATCH || model.outputs[1][k] >= 0
                          ? replicates
                          : 0]);
    }
    sums =
        new double[(replicates + CHUNK - 1) / CHUNK][years.size()]
            [fleets.size() * FutureModel.FLEET_OUTPUTS.size() + 1];
  }

  /** Returns how many scenarios to hold in memory at once, so that they take some 32 MB. */
  static int batch(int years, int replicates) {
    return (int) Math.max(1, 4_000_000 / ((years + 3L) * (REPORTED + 1) * Math.max(1, replicates)));
  }

  /** Keeps a year that has been run. */
  void record(Trajectory path, int year, int replicate, double caught, boolean met) {
    int step = timeline.step(year);
    double[][] row = values[year - years.first()];
    for (int k = 0; k < REPORTED; k++) {
      if (row[k].length > 0) {
        row[k][replicate] = k == Trajectory.CATCH ? caught : path.output(step, k);
      }
    }
    row[REPORTED][replicate] = path.reportedShare(step) * caught;
    double[] sum = sums[replicate / CHUNK][year - years.first()];
    for (int k = 0; k < sum.length - 1; k++) {
      double value = path.output(step, REPORTED + k);
      sum[k] += Double.isFinite(value) ? value : 0;
    }
    sum[sum.length - 1] += met || !Double.isFinite(path.stock(step)) ? 0 : 1;
  }

  double[] column(int year, int column) {
    return values[year - years.first()][column];
  }

  double[] stock(int year) {
    return column(year, FutureModel.OUTPUTS.indexOf(terms.stock()));
  }

  /** Returns the sum over the replicates of one of the fleets' outputs. */
  double fleetSum(int year, int column) {
    return Arrays.stream(sums).mapToDouble(chunk -> chunk[year - years.first()][column]).sum();
  }

  double missed(int year) {
    return fleetSum(year, fleets.size() * FutureModel.FLEET_OUTPUTS.size());
  }
}
