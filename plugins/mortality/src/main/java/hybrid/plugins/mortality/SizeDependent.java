package hybrid.plugins.mortality;

import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Lorenzen's (1996) relation, with his values for ocean fish as the defaults. */
@Extension
@Option(
    type = "size-dependent",
    summary = "Small fish die faster: M is a power of the stock weight.",
    equation =
        """
        M[a,y] = exp(intercept + slope log W[a,y])

        W is the weight of a fish in the stock, converted to grams from `weightUnit`. The
        setting `intercept` is log M at one gram, and becomes a parameter of that name if it is
        "estimate". The setting `slope` is the power of weight. The defaults are Lorenzen's
        (1996) values for ocean fish.\
        """)
final class SizeDependent implements NaturalMortality {
  enum WeightUnit {
    G,
    KG,
    T
  }

  record Settings(
      @Setting(
              value = "Log M at one gram. The default is log 3.69.",
              byDefault = "1.3056264580524357",
              example = "1")
          Either<Double, Estimated> intercept,
      @Setting(value = "The power of weight.", byDefault = "-0.305", example = "-0.25")
          double slope,
      @Setting(value = "The unit of the data's stock weights.", byDefault = "kg")
          WeightUnit weightUnit) {}

  private final Settings settings;
  private final Model model;
  private final StockData data;
  private final Expr intercept;

  @Inject
  SizeDependent(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.data = data;
    intercept =
        settings
            .intercept()
            .first()
            .map(Expr::of)
            .orElseGet(() -> parameters.real("intercept", Math.log(3.69)));
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    double toGrams =
        switch (settings.weightUnit()) {
          case G -> 1;
          case KG -> 1e3;
          case T -> 1e6;
        };
    return age -> {
      Expr weight = data.valueAt(Quantity.STOCK_WEIGHT, year, age);
      if (weight.start() <= 0) {
        throw model.refuse(
            "",
            "the stock weight is zero at age "
                + age
                + " in "
                + year
                + ", which makes M infinite. Give a weight there, or cut that age with \"ages\".");
      }
      return intercept.plus(weight.times(toGrams).log().times(settings.slope())).exp();
    };
  }
}
