package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.slots.Recruitment;
import jakarta.inject.Inject;
import java.util.Optional;
import org.pf4j.Extension;

/** The bent hyperbola of Mesnil and Rochet (2010). */
@Extension
@Option(
    type = "smooth-hockey-stick",
    summary = "Recruitment rises with the parents' SSB, and bends smoothly to a plateau.",
    equation =
        """
        log R[y] = log(slope h(S)) + e,  e ~ Normal(0, sd)
        h(S) = (S + sqrt(b^2 + g^2/4) - sqrt((S - b)^2 + g^2/4)) / 2

        The curve h is a rounded form of min(S, b), so the parameter `slope` is about the
        recruits per unit of SSB in a small stock. The SSB at the bend, b, is the parameter
        `breakpoint`. The width of the bend, g, is the parameter `smoothness`, also in the unit
        of SSB. The data seldom determine g, so it is usually fixed. An estimated g acts as at
        least a twentieth of b. The deviation e is each year's departure from that expectation,
        and its standard deviation is the parameter `sd`. The first year is diffuse.

        S is the SSB of the parents. It is that of year y minus the model's first age, or minus
        the population's `recruitmentLag` if that is given. Recruits that were spawned before
        the model begins take the first year's SSB. If recruits enter at age 0 in the year of
        their spawning, S leaves that age out.\
        """)
final class SmoothHockeyStick implements Recruitment {
  private static final double LEAST_SMOOTHNESS = 0.05;

  private final Parameters parameters;
  private final RecruitmentNoise noise;
  private Expr slope = Expr.of(1);
  private Expr breakpoint = Expr.of(1);
  private Expr smoothness = Expr.of(1);

  @Inject
  SmoothHockeyStick(
      RecruitmentNoise.Settings settings, Model model, Parameters parameters, StockData data) {
    this.parameters = parameters;
    noise = new RecruitmentNoise(settings, model, parameters, data);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      double ssb = Math.exp(past.typicalLogSsb());
      slope = parameters.positive("slope", Math.exp(past.typicalLogRecruits()) / ssb);
      breakpoint = parameters.positive("breakpoint", ssb);
      smoothness = parameters.positive("smoothness", ssb / 4);
      parameters.expectCorners(breakpoint);
      parameters.expectCorners(smoothness);
      parameters.allowZero(smoothness);
      parameters.explainZero(breakpoint, HockeyStick.NO_FALL);
      parameters.explainInfinity(slope, HockeyStick.NO_FALL);
      parameters.explainInfinity(breakpoint, HockeyStick.NO_PLATEAU);
      parameters.explainZero(
          smoothness, "The bend is a sharp corner, so \"hockey-stick\" fits as well.");
      if (!parameters.isInformed(smoothness)) {
        // A smooth maximum. At a true corner the Laplace approximation has no optimum to find.
        Expr least = breakpoint.log().plus(Math.log(LEAST_SMOOTHNESS)).times(8);
        smoothness = smoothness.log().times(8).logAddExp(least).dividedBy(8).exp();
      }
      return Diffuse.flat();
    }
    // The equation's difference of roots, rearranged so that it keeps its digits at any SSB.
    Expr logSsb = past.logParentSsb(year);
    Expr ssb = logSsb.exp();
    Expr roots = root(Expr.of(0)).plus(root(ssb));
    Expr share = breakpoint.times(2).minus(ssb).dividedBy(roots).plus(1);
    return noise.about(year, slope.log().plus(logSsb).plus(share.times(0.5).log()));
  }

  private Expr root(Expr ssb) {
    return ssb.minus(breakpoint).squared().plus(smoothness.squared().dividedBy(4)).sqrt();
  }

  @Override
  public Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }

  /**
   * With k = 2 / (slope SSB per recruit) and r the root at S = 0, the stock replaces itself at S =
   * 2 (b + (1 - k) r) / (k (2 - k)), provided that the numerator is positive.
   */
  @Override
  public Optional<Expr> equilibrium(Expr ssbPerRecruit) {
    return noise
        .longRunEffect()
        .map(
            effect -> {
              Expr k = Expr.of(2).dividedBy(slope.times(effect.exp()).times(ssbPerRecruit));
              Expr surplus = breakpoint.plus(k.complement().times(root(Expr.of(0))));
              Expr divisor = surplus.ifPositive(k.times(Expr.of(2).minus(k)), Expr.of(1));
              return surplus.times(2).dividedBy(divisor.times(ssbPerRecruit));
            });
  }

  @Override
  public Optional<Expr> breakpoint() {
    return Optional.of(breakpoint);
  }
}
