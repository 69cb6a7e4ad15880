package hybrid.plugins.survey;

import hybrid.api.math.Expr;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;

/** The power to which an index raises what it follows. */
final class Power {
  static final String MEANING =
      "The exponent on the total that the index follows. If it is under 1, the index changes less"
          + " than the stock does.";

  private Power() {}

  static Expr of(Either<Double, Estimated> setting, Parameters parameters) {
    return setting.first().map(Expr::of).orElseGet(() -> parameters.positive("power", 1));
  }
}
