package hybrid.plugins.covariates;

import hybrid.api.data.Covariate;
import hybrid.api.data.StockData;
import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** A covariate that drifts freely. */
@Extension
@Option(
    type = "random-walk",
    summary = "The true covariate is a random walk, observed with error. Gaps are allowed.",
    equation =
        """
        X[y] ~ Normal(X[y-1], sd)
        x[y] ~ Normal(X[y], observationSd)

        X is the true value of the covariate, and x is the value in the data. The setting
        `observationSd` is the standard deviation of the error in x, and becomes a parameter if
        it is "estimate". The parameter `sd` is the standard deviation of the yearly steps. The
        walk starts at the parameter `first`. It does so in `firstYear`, or else in the first
        year of the covariate or of the model.\
        """)
final class RandomWalkCovariate extends ObservedProcess {
  private final Expr first;
  private final Expr sd;

  @Inject
  RandomWalkCovariate(
      ObservedProcess.Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Covariate covariate) {
    super(settings, model, parameters, data, covariate);
    first = parameters.real(Key.of("first"), covariate.values().values().iterator().next(), spread);
    sd = parameters.positive("sd", 0.5 * spread);
  }

  @Override
  Distribution first() {
    return Exact.of(first);
  }

  @Override
  Distribution given(Expr neighbour) {
    return Normal.of(neighbour, sd);
  }
}
