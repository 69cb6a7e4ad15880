package hybrid.plugins.recruitment;

import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.slots.Recruitment;
import java.util.Optional;

/** What the curves log R = a + log S - g(b S) + e have in common. */
abstract class StockRecruitCurve implements Recruitment {
  private final Parameters parameters;
  private final RecruitmentNoise noise;
  private Expr productivity = Expr.of(0);
  private Expr crowding = Expr.of(0);

  StockRecruitCurve(RecruitmentNoise noise, Parameters parameters) {
    this.parameters = parameters;
    this.noise = noise;
  }

  /** Returns g(x), the log of the loss to density dependence. */
  abstract Expr loss(Expr x);

  /** Returns the x at which g(x) equals the loss. */
  abstract Expr inverseLoss(Expr loss);

  @Override
  public final Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      productivity =
          parameters.real(
              "a", past.typicalLogRecruits() - past.typicalLogSsb() + loss(Expr.of(0.7)).start());
      crowding = parameters.positive("b", 0.7 / Math.exp(past.typicalLogSsb()));
      parameters.explainZero(
          crowding,
          "The data show no density dependence: recruitment is proportional to SSB, so the curve"
              + " gives no equilibrium to rely on.");
      parameters.explainInfinity(
          crowding,
          "Recruitment does not depend on SSB over the range seen, so an option without a curve"
              + " fits as well.");
      return Diffuse.flat();
    }
    Expr logSsb = past.logParentSsb(year);
    return noise.about(year, productivity.plus(logSsb).minus(loss(crowding.times(logSsb.exp()))));
  }

  @Override
  public final Optional<Expr> equilibrium(Expr ssbPerRecruit) {
    return noise
        .longRunEffect()
        .map(
            effect ->
                inverseLoss(productivity.plus(effect).plus(ssbPerRecruit.log()))
                    .dividedBy(crowding.times(ssbPerRecruit)));
  }

  @Override
  public final Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }
}
