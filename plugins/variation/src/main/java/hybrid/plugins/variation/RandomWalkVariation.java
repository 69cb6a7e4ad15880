package hybrid.plugins.variation;

import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import java.util.Optional;
import org.pf4j.Extension;

/** Deviations that last. */
@Extension
@Option(
    type = "random-walk",
    summary = "Deviations from the mean are a random walk from zero, over years or over ages.",
    equation =
        """
        value = mean + d,  d[t] ~ Normal(d[t-1], sd)

        The value is what varies, such as log M or log q. The mean is what it would be without
        this variation, and d is the deviation. The index t counts years, or groups of ages if
        `over` is "ages". The parameter `sd` is the standard deviation of the steps. The first d
        is 0, so the mean is the first value. With `biasCorrection`, each step is lower by sd^2
        / 2.\
        """)
final class RandomWalkVariation extends Deviations {
  @Inject
  RandomWalkVariation(Deviations.Settings settings, Model model, Parameters parameters) {
    super(settings, model, parameters);
  }

  @Override
  Distribution next(Expr mean, Expr sd, Neighbours neighbours) {
    Deviation before = settings.over() == Over.YEARS ? neighbours.earlier() : neighbours.younger();
    if (before == null) {
      return Exact.of(mean);
    }
    Expr drift = settings.biasCorrection() ? sd.squared().times(-0.5) : Expr.of(0);
    return Normal.of(mean.plus(before.value()).plus(drift), sd);
  }

  @Override
  public Optional<Expr> longRunEffect(int age) {
    return settings.over() == Over.AGES ? Optional.of(latest(age)) : Optional.empty();
  }
}
