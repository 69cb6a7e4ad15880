package hybrid.plugins.covariates;

import hybrid.api.data.Covariate;
import hybrid.api.data.StockData;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** A covariate that returns to its mean. */
@Extension
@Option(
    type = "ar1",
    summary = "The true covariate is a stationary AR(1), observed with error. Gaps are allowed.",
    equation =
        """
        X[y] ~ Normal(mean + phi (X[y-1] - mean), sd)
        x[y] ~ Normal(X[y], observationSd)

        X is the true value of the covariate, and x is the value in the data. The setting
        `observationSd` is the standard deviation of the error in x, and becomes a parameter if
        it is "estimate". The parameter `mean` is the long-run mean, `phi` is the correlation of
        successive years, and `sd` is the standard deviation of each year's new deviation. The
        first year's X is Normal(mean, sd / sqrt(1 - phi^2)).\
        """)
final class Ar1Covariate extends ObservedProcess {
  private final Expr mean;
  private final Expr phi;
  private final Expr sd;

  @Inject
  Ar1Covariate(
      ObservedProcess.Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Covariate covariate) {
    super(settings, model, parameters, data, covariate);
    mean = parameters.real(Key.of("mean"), level, spread);
    phi = parameters.correlation("phi", 0.5);
    sd = parameters.positive("sd", 0.75 * spread);
  }

  @Override
  Distribution first() {
    return Normal.of(mean, sd.dividedBy(phi.squared().complement().sqrt()));
  }

  @Override
  Distribution given(Expr neighbour) {
    return Normal.of(mean.plus(phi.times(neighbour.minus(mean))), sd);
  }
}
