package hybrid.api.math;

import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * The Tweedie distribution with a power between 1 and 2: the sum of a Poisson number of gamma
 * amounts, which is zero if there are none. Its dispersion is cv^2 mean^(2 - power).
 *
 * <p>The density is a series over the number of amounts (Dunn and Smyth 2005). It is written with a
 * fixed number of terms, so the engine differentiates it like any formula.
 */
public final class Tweedie implements Distribution {
  /** The lowest power for which the series is accurate. */
  public static final double LOWEST_POWER = 1.05;

  /** The highest power. Nearer to 2, the terms of the series lose their digits. */
  public static final double HIGHEST_POWER = 1.9999;

  /** Up to a peak at this count, the first terms are summed. Past it, they lie on a smooth bell. */
  private static final double SMOOTH_FROM = 25;

  private static final int FIRST_TERMS = 64;
  private static final double STEP_IN_SDS = 0.8;
  private static final int STEPS_DOWN = 18;
  private static final int STEPS_UP = 9;

  private final Expr mean;
  private final Expr cv;
  private final Expr power;
  private final Expr count;
  private final Expr shape;
  private final Expr scale;

  private Tweedie(Expr mean, Expr cv, Expr power) {
    this.mean = mean;
    this.cv = cv;
    this.power = power;
    Expr toTwo = Expr.of(2).minus(power);
    count = Expr.of(1).dividedBy(cv.squared().times(toTwo));
    shape = toTwo.dividedBy(power.minus(1));
    scale = mean.times(cv.squared()).times(power.minus(1));
  }

  /** Returns the distribution with this mean, whose sd is cv times the mean. */
  public static Tweedie of(Expr mean, Expr cv, Expr power) {
    return new Tweedie(mean, cv, power);
  }

  @Override
  public Expr logDensity(Expr x) {
    Expr positive = x.ifPositive(x, mean);
    Expr amounts = positive.dividedBy(scale);
    Expr logBase = count.log().plus(shape.times(amounts.log()));
    UnaryOperator<Expr> logTerm =
        j -> j.times(logBase).minus(j.plus(1).logGamma()).minus(j.times(shape).logGamma());
    Expr peak = count.times(positive.dividedBy(mean).pow(Expr.of(2).minus(power)));
    Expr past = peak.minus(SMOOTH_FROM);
    Expr logSum =
        past.ifPositive(
            integral(logTerm, past.ifPositive(peak, Expr.of(SMOOTH_FROM))),
            IntStream.rangeClosed(1, FIRST_TERMS)
                .mapToObj(j -> logTerm.apply(Expr.of(j)))
                .reduce(Expr::logAddExp)
                .orElseThrow());
    return x.ifPositive(logSum.minus(amounts).minus(positive.log()), Expr.of(0)).minus(count);
  }

  /** The sum of a wide bell equals its integral, which is taken in equal steps of the log count. */
  private Expr integral(UnaryOperator<Expr> logTerm, Expr peak) {
    Expr step = power.minus(1).dividedBy(peak).sqrt().times(STEP_IN_SDS);
    Expr top = logTerm.apply(peak);
    return Expr.sum(
            IntStream.rangeClosed(-STEPS_DOWN, STEPS_UP)
                .mapToObj(
                    k -> {
                      Expr j = peak.times(step.times(k).exp());
                      return logTerm.apply(j).minus(top).exp().times(j);
                    })
                .toList())
        .times(step)
        .log()
        .plus(top);
  }

  @Override
  public Expr mean() {
    return mean;
  }

  @Override
  public Expr sd() {
    return mean.times(cv);
  }

  @Override
  public boolean hasMassAtZero() {
    return true;
  }

  /** Inverts the CDF by bisection of the log. */
  @Override
  public double draw(RandomGenerator random, Values values) {
    double uniform = random.nextDouble();
    if (uniform <= cdf(0, values)) {
      return 0;
    }
    double low = -600;
    double high = Math.log(values.of(mean)) + 30;
    while (high - low > 1e-10) {
      double middle = (low + high) / 2;
      if (cdf(Math.exp(middle), values) < uniform) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return Math.exp(high);
  }

  /** Sums over the likely counts, in strides where the terms change slowly. */
  @Override
  public double cdf(double x, Values values) {
    double expected = values.of(count);
    double each = values.of(shape);
    double amounts = x / values.of(scale);
    double sum = x < 0 ? 0 : Math.exp(-expected);
    double first = Math.max(1, Math.floor(expected - 8 * Math.sqrt(expected)));
    double stride =
        first == 1 ? 1 : Math.max(1, Math.floor(0.7 * Math.sqrt(expected / (1 + each))));
    for (double j = first; x > 0 && j < expected + 8 * Math.sqrt(expected) + 12; j += stride) {
      sum +=
          stride
              * Math.exp(j * Math.log(expected) - expected - LogGamma.value(j + 1))
              * RegularizedGamma.P.value(j * each, amounts);
    }
    return Math.min(1, sum);
  }
}
