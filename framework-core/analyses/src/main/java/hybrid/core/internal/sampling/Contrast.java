package hybrid.core.internal.sampling;

import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.results.PlainText;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * One quantity's posterior, set against the fit's estimate and interval.
 *
 * @param workingSd the posterior's sd on the scale on which the fit's interval is symmetric
 */
record Contrast(
    DrawnQuantity quantity,
    double median,
    double lower,
    double upper,
    double mean,
    double sd,
    double workingSd,
    Mixing mixing) {
  /** A median this many posterior sds from the estimate is a difference. */
  static final double SHIFT = 0.5;

  /** So is an interval that is wider or narrower by this factor. */
  static final double WIDTH = 1.25;

  static Contrast of(DrawnQuantity quantity) {
    double[] all = Mixing.pooled(quantity.draws());
    double[] points = Mixing.quantiles(all, 50, 2.5, 97.5);
    return new Contrast(
        quantity,
        points[0],
        points[1],
        points[2],
        StatUtils.mean(all),
        Math.sqrt(StatUtils.variance(all)),
        Math.sqrt(StatUtils.variance(Arrays.stream(all).map(quantity.working()).toArray())),
        Mixing.of(quantity.draws()));
  }

  /** Returns whether the quantity is uncertain at all. */
  boolean varies() {
    return upper - lower > 1e-10 * Math.abs(median);
  }

  double shift() {
    return varies() ? distance(quantity.estimate(), median) / workingSd : Double.NaN;
  }

  double widthRatio() {
    return varies()
        ? distance(lower, upper) / distance(quantity.lower(), quantity.upper())
        : Double.NaN;
  }

  /** A difference must pass its limit by more than the draws' own noise, so few draws find few. */
  boolean differs() {
    double shiftError = 1.25 / Math.sqrt(mixing.bulk());
    double widthError = 1 / Math.sqrt(mixing.tail());
    return varies()
        && (Double.isNaN(quantity.lower())
            || Math.abs(shift()) > SHIFT + Estimate.Z95 * shiftError
            || Math.abs(Math.log(widthRatio())) > Math.log(WIDTH) + Estimate.Z95 * widthError);
  }

  /** Returns a sentence with both results. */
  String inWords() {
    return "%s is %s (%s to %s) in the posterior, and %s (%s) in the fit."
        .formatted(
            quantity.label(),
            PlainText.number(median),
            PlainText.number(lower),
            PlainText.number(upper),
            PlainText.number(quantity.estimate()),
            Double.isNaN(quantity.lower())
                ? "no interval"
                : PlainText.number(quantity.lower()) + " to " + PlainText.number(quantity.upper()));
  }

  private double distance(double from, double to) {
    return quantity.working().applyAsDouble(to) - quantity.working().applyAsDouble(from);
  }
}
