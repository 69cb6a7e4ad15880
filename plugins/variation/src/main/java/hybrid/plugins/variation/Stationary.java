package hybrid.plugins.variation;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Deviations that are a stationary AR(1) over years and over ages, where either correlation can be
 * zero. The sd is that of the innovations, and the marginal variance is sd^2 / ((1 - phiYear^2) (1
 * - phiAge^2)).
 */
abstract class Stationary extends Deviations {
  Expr phiYear = Expr.of(0);
  Expr phiAge = Expr.of(0);

  Stationary(Settings settings, Model model, Parameters parameters) {
    super(settings, model, parameters);
  }

  @Override
  final Distribution next(Expr mean, Expr sd, Neighbours neighbours) {
    Expr shift =
        weighted(neighbours.earlier(), phiYear)
            .plus(weighted(neighbours.younger(), phiAge))
            .minus(weighted(neighbours.both(), phiYear.times(phiAge)));
    // The first year and the first age have nothing to follow, and so have the stationary variance.
    Expr precision =
        (neighbours.earlier() == null ? unexplained(phiYear) : Expr.of(1))
            .times(neighbours.younger() == null ? unexplained(phiAge) : Expr.of(1));
    return Normal.of(mean.plus(centre(sd)).plus(sd.times(shift)), sd.dividedBy(precision.sqrt()));
  }

  @Override
  public final Optional<Expr> longRunEffect(int age) {
    return Optional.of(settings.over() == Over.AGES ? latest(age) : Expr.of(0));
  }

  /** A neighbour without weight stays out of the expression, and so out of the Hessian. */
  private Expr weighted(@Nullable Deviation neighbour, Expr weight) {
    return neighbour == null || (weight.isConstant() && weight.start() == 0)
        ? Expr.of(0)
        : weight.times(neighbour.value().minus(centre(neighbour.sd())).dividedBy(neighbour.sd()));
  }

  private Expr centre(Expr sd) {
    return settings.biasCorrection()
        ? sd.squared().dividedBy(unexplained(phiYear).times(unexplained(phiAge))).times(-0.5)
        : Expr.of(0);
  }

  private static Expr unexplained(Expr phi) {
    return phi.squared().complement();
  }
}
