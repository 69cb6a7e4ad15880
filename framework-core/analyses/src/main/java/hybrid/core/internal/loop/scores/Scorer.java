package hybrid.core.internal.loop.scores;

import hybrid.api.data.Span;
import hybrid.api.loop.LoopOutcome;
import hybrid.api.loop.PerformanceMeasure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One measure of one procedure in one period, for each operating model and for their mixture.
 *
 * <p>It sees every replicate twice. The first pass finds the values. The second finds their errors
 * from each replicate's summed deviation from the value, because replicates are independent and the
 * years of one are not. For a median, the deviation is that of being under it, and the error of
 * that share is turned into the measure's unit by the quantile function (Woodruff's method). The
 * second pass also refines a median, to within 0.03%.
 */
public final class Scorer {
  private final PerformanceMeasure measure;
  private final Span period;
  private final double[] weights;
  private final List<Histogram> histograms = new ArrayList<>();
  private final List<Map<Integer, Sums>> byYear = new ArrayList<>();
  private final List<Target> targets = new ArrayList<>();

  /** One value that is reported: that of one operating model, or of the mixture. */
  private static final class Target {
    final double[] weights;
    final Span years;
    final double value;
    final Map<Integer, Sums> deviations = new TreeMap<>();

    /** By model, the distances from a median's first value, whose bins are finest about it. */
    final List<Histogram> distances;

    Target(double[] weights, Span years, double value) {
      this.weights = weights;
      this.years = years;
      this.value = value;
      distances = Stream.generate(Histogram::new).limit(weights.length).toList();
    }
  }

  /** Starts with no replicates. Each operating model must then be given the same number. */
  public Scorer(PerformanceMeasure measure, Span period, double[] weights) {
    this.measure = measure;
    this.period = period;
    this.weights = weights.clone();
    for (int model = 0; model < weights.length; model++) {
      histograms.add(new Histogram());
      byYear.add(new HashMap<>());
    }
  }

  /** Takes a replicate in the first pass. */
  public void count(int model, LoopOutcome outcome) {
    for (int year = period.first(); year <= period.last(); year++) {
      double value = measure.value(outcome, year);
      if (isMedian()) {
        histograms.get(model).add(value);
      }
      sums(model, year).add(isMedian() && !Double.isNaN(value) ? 0 : value);
    }
  }

  /** Takes a replicate in the second pass. */
  public void spread(int model, LoopOutcome outcome) {
    for (Target target :
        isMedian() ? List.of(target(model)) : List.of(target(model), target(weights.length))) {
      double deviation = 0;
      for (int year = target.years.first(); year <= target.years.last(); year++) {
        double value = measure.value(outcome, year);
        if (isMedian() && Double.isFinite(target.value)) {
          target.distances.get(model).add(value - target.value);
        }
        if (!Double.isNaN(value)) {
          deviation += isMedian() ? (value <= target.value ? 0.5 : -0.5) : value - target.value;
        }
      }
      target.deviations.computeIfAbsent(model, key -> new Sums()).add(deviation);
    }
  }

  /** Returns one operating model's score. The index after the last model's is the mixture. */
  public Score score(int model) {
    if (isMedian() && model == weights.length) {
      return meanOfMedians();
    }
    Target target = target(model);
    double variance = 0;
    for (Map.Entry<Integer, Sums> each : target.deviations.entrySet()) {
      variance += Math.pow(target.weights[each.getKey()], 2) * each.getValue().varianceOfSum();
    }
    double se = Math.sqrt(variance) / total(target.weights, target.years, Sums::count);
    if (!Double.isFinite(target.value)) {
      return new Score(target.value, Double.NaN);
    }
    if (!isMedian()) {
      return new Score(target.value, se);
    }
    DoubleUnaryOperator quantile = Histogram.quantiles(target.distances, target.weights);
    return new Score(
        target.value + quantile.applyAsDouble(0.5),
        Double.isNaN(se)
            ? se
            : (quantile.applyAsDouble(0.5 + 2 * se) - quantile.applyAsDouble(0.5 - 2 * se)) / 4);
  }

  /**
   * The median of a mixture can lie in a gap between its models, where it jumps with the least
   * change of a weight. The weighted mean of their medians does not.
   */
  private Score meanOfMedians() {
    double total = Arrays.stream(weights).sum();
    double value = 0;
    double variance = 0;
    for (int model = 0; model < weights.length; model++) {
      if (weights[model] > 0) {
        Score own = score(model);
        value += weights[model] / total * own.value();
        variance += Math.pow(weights[model] / total * own.se(), 2);
      }
    }
    return new Score(value, Math.sqrt(variance));
  }

  private Target target(int model) {
    while (targets.size() <= weights.length) {
      targets.add(estimate(Mixture.weights(weights, targets.size())));
    }
    return targets.get(model);
  }

  private Target estimate(double[] mix) {
    Span years = period;
    if (measure.statistic() == PerformanceMeasure.Statistic.HIGHEST_YEAR) {
      years =
          period.toList().stream()
              .map(year -> new Span(year, year))
              .filter(year -> total(mix, year, Sums::count) > 0)
              .max(Comparator.comparingDouble(year -> mean(mix, year)))
              .orElse(period);
    }
    return new Target(
        mix,
        years,
        isMedian() ? Histogram.quantiles(histograms, mix).applyAsDouble(0.5) : mean(mix, years));
  }

  private double mean(double[] mix, Span years) {
    return total(mix, years, Sums::sum) / total(mix, years, Sums::count);
  }

  private double total(double[] mix, Span years, ToDoubleFunction<Sums> part) {
    double total = 0;
    for (int model = 0; model < mix.length; model++) {
      for (int year = years.first(); mix[model] > 0 && year <= years.last(); year++) {
        total += mix[model] * part.applyAsDouble(sums(model, year));
      }
    }
    return total;
  }

  private Sums sums(int model, int year) {
    return byYear.get(model).computeIfAbsent(year, key -> new Sums());
  }

  private boolean isMedian() {
    return measure.statistic() == PerformanceMeasure.Statistic.MEDIAN;
  }
}
