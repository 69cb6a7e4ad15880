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

/** The segmented curve of Barrowman and Myers (2000). */
@Extension
@Option(
    type = "hockey-stick",
    summary =
        "Recruitment is proportional to the parents' SSB up to a breakpoint, and constant above"
            + " it.",
    equation =
        """
        log R[y] = log(plateau min(S / breakpoint, 1)) + e,  e ~ Normal(0, sd)

        The parameter `plateau` is the recruitment of a large stock, and the parameter
        `breakpoint` is the SSB under which recruitment falls. The corner is rounded where S is
        within 0.01% of the breakpoint. The deviation e is each year's departure from that
        expectation, and its standard deviation is the parameter `sd`. The first year is
        diffuse.

        S is the SSB of the parents. It is that of year y minus the model's first age, or minus
        the population's `recruitmentLag` if that is given. Recruits that were spawned before
        the model begins take the first year's SSB. If recruits enter at age 0 in the year of
        their spawning, S leaves that age out.\
        """)
final class HockeyStick implements Recruitment {
  static final String NO_FALL =
      "Recruitment does not fall at the lowest SSB seen, so the data do not say where it would. Fix"
          + " the breakpoint under \"parameters\", or use an option without a curve.";
  static final String NO_PLATEAU =
      "Recruitment is proportional to SSB over the range seen, so the curve gives no equilibrium to"
          + " rely on. Fix the breakpoint under \"parameters\", or use an option without a curve.";

  /** A year's most likely SSB can lie on the corner itself, where Newton's method needs a slope. */
  private static final double ROUNDING = 1e-4;

  private final Model model;
  private final Parameters parameters;
  private final RecruitmentNoise noise;
  private Expr plateau = Expr.of(1);
  private Expr breakpoint = Expr.of(1);

  @Inject
  HockeyStick(
      RecruitmentNoise.Settings settings, Model model, Parameters parameters, StockData data) {
    this.model = model;
    this.parameters = parameters;
    noise = new RecruitmentNoise(settings, model, parameters, data);
  }

  @Override
  public Distribution logRecruits(int year, StockHistory past) {
    if (past.isEmpty()) {
      plateau = parameters.positive("plateau", Math.exp(past.typicalLogRecruits()));
      breakpoint = parameters.positive("breakpoint", Math.exp(past.typicalLogSsb()));
      parameters.expectCorners(breakpoint);
      parameters.explainZero(breakpoint, NO_FALL);
      parameters.explainInfinity(breakpoint, NO_PLATEAU);
      parameters.explainInfinity(plateau, NO_PLATEAU);
      return Diffuse.flat();
    }
    Expr above = past.logParentSsb(year).minus(breakpoint.log());
    Expr inCorner = Expr.of(ROUNDING).minus(above.abs());
    model.rejectWherePositive(
        inCorner,
        "the SSB behind the recruits of "
            + year
            + " lies on the breakpoint itself, where the likelihood and the standard errors cannot"
            + " be approximated. Fix the breakpoint a few percent away, or use"
            + " \"smooth-hockey-stick\".");
    Expr rounding = inCorner.ifPositive(inCorner.squared().dividedBy(4 * ROUNDING), Expr.of(0));
    return noise.about(year, plateau.log().plus(above.min(Expr.of(0))).minus(rounding));
  }

  @Override
  public Optional<Distribution> about(Expr logMean) {
    return noise.unshifted(logMean);
  }

  /**
   * The stock settles on the plateau if that gives an SSB over the breakpoint, and else dies out.
   */
  @Override
  public Optional<Expr> equilibrium(Expr ssbPerRecruit) {
    return noise
        .longRunEffect()
        .map(effect -> plateau.times(effect.exp()))
        .map(
            recruits ->
                recruits
                    .times(ssbPerRecruit)
                    .minus(breakpoint)
                    .ifPositive(recruits, recruits.negated()));
  }

  @Override
  public Optional<Expr> breakpoint() {
    return Optional.of(breakpoint);
  }
}
