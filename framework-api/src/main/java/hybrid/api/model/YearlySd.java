package hybrid.api.model;

import hybrid.api.data.StockData;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Expr;
import hybrid.api.settings.Either;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** The sd of one observation a year, as a setting gives it: a number, "estimate" or "known". */
public final class YearlySd {
  /** The words that the setting can be. */
  public enum Source {
    /** Fit one sd for all years. */
    ESTIMATE,
    /** Take each year's sd from the table "uncertainty". */
    KNOWN
  }

  /** What the setting "biasCorrection" of a lognormal total means, for its annotation. */
  public static final String BIAS_CORRECTION =
      "Whether the prediction is the mean of the total and not its median. The mean of the log is"
          + " then lower by sd^2 / 2.";

  private YearlySd() {}

  /**
   * Returns each year's sd.
   *
   * @param name the name of the setting
   * @param source the fleet, survey or covariate that is observed
   * @param estimated declares the parameter, if the sd is estimated
   */
  public static IntFunction<Expr> of(
      Either<Double, Source> setting,
      String name,
      String source,
      Model model,
      StockData data,
      Supplier<Expr> estimated) {
    if (setting.second().equals(Optional.of(Source.KNOWN))) {
      return known(name, source, model, data);
    }
    Expr sd = setting.first().map(Expr::of).orElseGet(estimated);
    return year -> sd;
  }

  /** Returns each year's sd from the table "uncertainty". It refuses a year that has none. */
  public static IntFunction<Expr> known(String name, String source, Model model, StockData data) {
    Uncertainty table = data.uncertainty(source);
    return year -> {
      double sd = table.sd(year, null);
      if (!(sd > 0)) {
        throw model.refuse(
            name,
            "the table \"uncertainty\" has no positive sd for the source \""
                + source
                + "\" in "
                + year
                + ". Add a row without an age, or set \""
                + name
                + "\" to \"estimate\" or a number.");
      }
      return Expr.of(sd);
    };
  }
}
