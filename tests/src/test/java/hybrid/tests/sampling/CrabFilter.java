package hybrid.tests.sampling;

import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.function.DoubleUnaryOperator;

/** The crab's random walk by a Kalman filter and smoother, which share no code with the product. */
final class CrabFilter {
  static final int FIRST = 1975;
  static final int YEARS = 47;
  private static final Table SURVEY = survey();

  final double[] mean = new double[YEARS];
  final double[] variance = new double[YEARS];
  double logLikelihood;

  CrabFilter(double sd) {
    for (int t = 0; t < YEARS; t++) {
      mean[t] = t == 0 ? 0 : mean[t - 1];
      variance[t] = t == 0 ? 1e8 : variance[t - 1] + sd * sd;
      for (Table.Row row : SURVEY.where("year", FIRST + t)) {
        if (row.number("value") > 0) {
          double total = variance[t] + Math.log1p(Math.pow(row.number("cv"), 2));
          double error = Math.log(row.number("value")) - mean[t];
          logLikelihood -= 0.5 * (Math.log(total) + error * error / total);
          mean[t] += variance[t] / total * error;
          variance[t] *= 1 - variance[t] / total;
        }
      }
    }
    for (int t = YEARS - 2; t >= 0; t--) {
      double gain = variance[t] / (variance[t] + sd * sd);
      mean[t] += gain * (mean[t + 1] - mean[t]);
      variance[t] += gain * gain * (variance[t + 1] - variance[t] - sd * sd);
    }
  }

  /** Integrates the posterior of the sd up to a value, under a prior density of the sd itself. */
  static double shareUnder(double value, DoubleUnaryOperator prior) {
    double peak = new CrabFilter(0.43).logLikelihood;
    double under = 0;
    double all = 0;
    for (double sd = 0.1005; sd < 1.5; sd += 0.001) {
      double mass = prior.applyAsDouble(sd) * Math.exp(new CrabFilter(sd).logLikelihood - peak);
      under += mass * Math.max(0, Math.min(1, (value - sd) / 0.001 + 0.5));
      all += mass;
    }
    return under / all;
  }

  private static Table survey() {
    try {
      return Table.parse(
          Files.readString(Fixtures.ROOT.resolve("examples/data/pibkc/indices.csv")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
