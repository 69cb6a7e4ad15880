package hybrid.core.internal.authoring;

import hybrid.api.math.BetaBinomial;
import hybrid.api.math.Binomial;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.math.Values;
import hybrid.api.model.Observation;
import hybrid.core.internal.model.Declarations;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Checks that a distribution's draws, CDF, mean and density describe the same thing. */
final class DistributionCheck {
  private static final int DRAWS = 400;
  private static final Values STARTS = Expr::start;

  private DistributionCheck() {}

  static void verify(Declarations.Term term) {
    Distribution distribution = term.distribution();
    if (distribution instanceof Diffuse
        || distribution instanceof Normal
        || distribution instanceof Binomial
        || distribution instanceof BetaBinomial) {
      OptionChecker.require(
          distribution.sd().start() > 0 && Double.isFinite(term.logDensity().start()),
          "a density of " + source(term) + " is not finite at the starting values");
      return;
    }
    String name = distribution.getClass().getSimpleName() + " in " + source(term);
    Random random = new Random(1);
    double[] draws =
        DoubleStream.generate(() -> distribution.draw(random, STARTS))
            .limit(DRAWS)
            .sorted()
            .toArray();
    double sd = distribution.sd().start();
    OptionChecker.require(
        Math.abs(StatUtils.mean(draws) - distribution.mean().start()) < 5 * sd / Math.sqrt(DRAWS),
        "the draws of " + name + " do not have its mean");
    double[] ratios = new double[9];
    for (int k = 0; k < ratios.length; k++) {
      double x = draws[(k + 1) * DRAWS / 10];
      double share = Arrays.stream(draws).filter(draw -> draw <= x).count() / (double) DRAWS;
      OptionChecker.require(
          Math.abs(distribution.cdf(x, STARTS) - share) < 2 / Math.sqrt(DRAWS),
          "the draws of " + name + " do not follow its CDF");
      double step = 1e-4 * sd;
      double slope =
          distribution.isDiscrete() || (x == 0 && distribution.hasMassAtZero())
              ? distribution.cdf(x, STARTS) - distribution.cdf(x - 1, STARTS)
              : (distribution.cdf(x + step, STARTS) - distribution.cdf(x - step, STARTS))
                  / (2 * step);
      ratios[k] = Math.exp(distribution.logDensity(Expr.of(x)).start()) / slope;
    }
    // A scale of the plugin's own is only compared with itself, so there a constant factor does no
    // harm.
    boolean ownScale =
        term instanceof Declarations.Observed observed
            && !observed.observation().scale().equals(Observation.LOG);
    OptionChecker.require(
        Arrays.stream(ratios)
            .allMatch(ratio -> Math.abs(ratio / (ownScale ? ratios[0] : 1) - 1) < 1e-3),
        "the density of "
            + name
            + " is not the slope of its CDF. Is a normalising constant missing?");
  }

  private static String source(Declarations.Term term) {
    return term instanceof Declarations.State state
        ? state.name().toString()
        : ((Declarations.Observed) term).source();
  }
}
