package hybrid.core.internal.sampling;

import hybrid.api.math.Expr;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.engine.Problem;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What turns a fit's objective into a proper posterior on the working scale: a weak prior for each
 * parameter that has none, and the change of scale for each that has one.
 */
final class WeakPriors {
  private static final double LOG_SD = 3;
  private static final double SD_SCALE = 2.5;

  /** The sds of a half-t with 3 degrees of freedom and of a logistic, each of scale 1. */
  private static final double HALF_T_SD = Math.sqrt(3 - 12 / (Math.PI * Math.PI));

  private static final double LOGISTIC_SD = Math.PI / Math.sqrt(3);

  private final Fit fit;
  private final Evaluator spreads;

  /**
   * One parameter's prior.
   *
   * @param logDensity what is added to the fit's log density
   * @param sd an added prior's sd; NaN for the spec's own. It is on the working scale, except for a
   *     standard deviation, whose logarithm has a long tail towards zero whatever the data say
   * @param isSd whether the parameter is a standard deviation
   */
  record Entry(String words, Expr logDensity, double sd, boolean isSd) {
    boolean isAdded() {
      return !Double.isNaN(sd);
    }
  }

  private WeakPriors(Fit fit) {
    this.fit = fit;
    Problem problem = fit.layout.problem;
    List<Expr> roots = new ArrayList<>(problem.errors());
    roots.addAll(problem.sds());
    spreads = fit.evaluate(roots);
  }

  /** Returns an entry for each estimated parameter, in their order. */
  static List<Entry> of(Fit fit) {
    WeakPriors priors = new WeakPriors(fit);
    return IntStream.range(0, fit.layout.estimated.size()).mapToObj(priors::entry).toList();
  }

  private Entry entry(int index) {
    Declarations.Parameter parameter = fit.layout.estimated.get(index);
    boolean isSd = parameter.domain() == Domain.POSITIVE && isSd(index);
    for (Declarations.PriorTerm given : fit.declared().priors) {
      if (given.name().equals(parameter.name())) {
        return new Entry(given.settings().toString(), logSlope(parameter, given), Double.NaN, isSd);
      }
    }
    double estimate = fit.values()[index];
    double se = fit.standardError(index);
    Expr working = parameter.working();
    if (isSd) {
      double scale = Math.max(SD_SCALE, se < 1 ? 5 * parameter.naturalAt(estimate) : 0);
      Expr tail = parameter.natural().dividedBy(scale).squared().dividedBy(3).plus(1).log();
      return new Entry(
          "half-t with 3 degrees of freedom and scale " + PlainText.number(scale),
          logSlope(parameter).minus(tail.times(2)),
          HALF_T_SD * scale,
          true);
    }
    return switch (parameter.domain()) {
      case PROPORTION -> new Entry("uniform from 0 to 1", logSlope(parameter), LOGISTIC_SD, false);
      case CORRELATION ->
          new Entry("uniform from -1 to 1", logSlope(parameter), LOGISTIC_SD / 2, false);
      case POSITIVE -> {
        double centre = se < 1 ? estimate : parameter.typical();
        yield normal("lognormal with median %s and log sd %s", parameter, working, centre, LOG_SD);
      }
      case REAL ->
          Double.isNaN(se)
              ? normal("normal with mean %s and sd %s", parameter, working, parameter.typical(), 5)
              : normal(
                  "normal with mean %s and sd %s",
                  parameter, working, estimate, Math.max(5, 10 * se));
    };
  }

  private static Entry normal(
      String words, Declarations.Parameter parameter, Expr working, double centre, double sd) {
    return new Entry(
        words.formatted(
            PlainText.number(parameter.naturalAt(centre)), PlainText.number(sd * parameter.unit())),
        working.minus(centre).dividedBy(sd).squared().times(-0.5),
        sd,
        false);
  }

  /** An sd is a parameter that widens some distribution in proportion, and does not move it. */
  private boolean isSd(int index) {
    int count = fit.layout.problem.errors().size();
    double[] values = fit.values();
    values[index] = Math.max(values[index], fit.layout.estimated.get(index).typical()) + 1;
    double[] before =
        IntStream.range(0, 2 * count).mapToDouble(spreads.at(values)::value).toArray();
    values[index] += 0.1;
    spreads.at(values);
    return IntStream.range(0, count)
        .anyMatch(
            k ->
                Math.abs(spreads.value(k) - before[k]) <= 1e-9 * before[count + k]
                    && Math.log(spreads.value(count + k) / before[count + k]) > 0.04);
  }

  /** Returns the log of the natural value's slope in the working one, but for a constant. */
  private static Expr logSlope(Declarations.Parameter parameter) {
    Expr x = parameter.working().times(parameter.unit());
    return switch (parameter.domain()) {
      case REAL -> Expr.of(0);
      case POSITIVE -> x;
      case PROPORTION -> x.minus(x.log1pExp().times(2));
      case CORRELATION -> x.minus(x.times(2).log1pExp()).times(2);
    };
  }

  /**
   * A spec's prior is a density of some transform of its parameter, which only its plugin knows.
   */
  private static Expr logSlope(Declarations.Parameter parameter, Declarations.PriorTerm prior) {
    if (prior.value().equals(parameter.natural())) {
      return logSlope(parameter);
    }
    Expr x = parameter.working().times(parameter.unit());
    Expr above = prior.transform().apply(parameter.domain().natural(x.plus(1e-3)));
    Expr below = prior.transform().apply(parameter.domain().natural(x.minus(1e-3)));
    return above.minus(below).squared().log().times(0.5);
  }
}
