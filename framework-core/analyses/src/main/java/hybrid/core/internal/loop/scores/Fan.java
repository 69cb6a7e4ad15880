package hybrid.core.internal.loop.scores;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The quantiles of one quantity in each year, for each operating model and for their mixture. */
public final class Fan {
  private final Map<Integer, List<Histogram>> byYear = new HashMap<>();
  private final double[] weights;

  public Fan(double[] weights) {
    this.weights = weights.clone();
  }

  public void add(int model, int year, double value) {
    in(year).get(model).add(value);
  }

  /** Returns a quantile function. The index after the last model's is the mixture. */
  public DoubleUnaryOperator quantiles(int model, int year) {
    return Histogram.quantiles(in(year), Mixture.weights(weights, model));
  }

  private List<Histogram> in(int year) {
    return byYear.computeIfAbsent(
        year, key -> Stream.generate(Histogram::new).limit(weights.length).toList());
  }
}
