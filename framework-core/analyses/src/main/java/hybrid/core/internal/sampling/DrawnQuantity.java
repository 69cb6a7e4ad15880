package hybrid.core.internal.sampling;

import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Declarations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A parameter or one value of a series: its draws, beside what the fit says of it.
 *
 * @param draws by chain, on the natural scale
 * @param lower with {@code upper}, the fit's 95% interval; NaN where it has none
 * @param working maps the natural scale to the one on which the fit's interval is symmetric
 */
@SuppressWarnings("ArrayRecordComponent")
record DrawnQuantity(
    String name,
    @Nullable Integer year,
    double[][] draws,
    double estimate,
    double lower,
    double upper,
    DoubleUnaryOperator working) {

  String label() {
    return year == null ? name : name + "[" + year + "]";
  }

  /** Returns the estimated parameters in their order, and then the series. */
  static List<DrawnQuantity> of(Fit fit, Chains chains) {
    List<DrawnQuantity> all = new ArrayList<>();
    double[] values = fit.values();
    for (int i = 0; i < fit.layout.estimated.size(); i++) {
      Declarations.Parameter parameter = fit.layout.estimated.get(i);
      double[][] draws = chains.of(i);
      for (double[] chain : draws) {
        Arrays.setAll(chain, k -> parameter.naturalAt(chain[k]));
      }
      double margin = Estimate.Z95 * fit.standardError(i);
      all.add(
          new DrawnQuantity(
              parameter.name().toString(),
              null,
              draws,
              parameter.naturalAt(values[i]),
              parameter.naturalAt(values[i] - margin),
              parameter.naturalAt(values[i] + margin),
              natural -> parameter.domain().working(natural) / parameter.unit()));
    }
    List<Estimate> series = fit.series();
    double[][][] draws = series(fit, chains);
    for (int k = 0; k < series.size(); k++) {
      Estimate own = series.get(k);
      all.add(
          new DrawnQuantity(
              own.quantity(),
              own.year(),
              draws[k],
              own.value(),
              own.lower(),
              own.upper(),
              Math::log));
    }
    return all;
  }

  private static double[][][] series(Fit fit, Chains chains) {
    Evaluator evaluator =
        fit.evaluate(
            fit.series().stream()
                .map(each -> fit.reported(each.quantity(), each.year()).orElseThrow())
                .toList());
    int length = chains.draws().get(0).size();
    double[][][] draws = new double[fit.series().size()][chains.draws().size()][length];
    double[] values = fit.values();
    for (int c = 0; c < chains.draws().size(); c++) {
      for (int i = 0; i < length; i++) {
        double[] draw = chains.draws().get(c).get(i);
        System.arraycopy(draw, 0, values, 0, draw.length);
        evaluator.at(values);
        for (int k = 0; k < draws.length; k++) {
          draws[k][c][i] = evaluator.value(k);
        }
      }
    }
    return draws;
  }
}
