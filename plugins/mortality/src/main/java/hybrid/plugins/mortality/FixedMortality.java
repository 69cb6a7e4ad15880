package hybrid.plugins.mortality;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import jakarta.inject.Inject;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** M as it is given. */
@Extension
@Option(
    type = "fixed",
    summary = "M is the data's table, a given number, or one estimated constant.",
    equation = "M[a,y] = value")
final class FixedMortality implements NaturalMortality {
  record Settings(
      @Setting(value = "M for all ages and years. Without it, the data's table.", positive = true)
          @Nullable Either<Double, Estimated> value) {}

  private final IntFunction<AtAge> rates;

  @Inject
  FixedMortality(Settings settings, Parameters parameters, StockData data) {
    Either<Double, Estimated> value = settings.value();
    if (value == null) {
      AgeTable table = data.table(Quantity.NATURAL_MORTALITY);
      rates = year -> age -> Expr.of(table.get(year, age));
    } else {
      Expr constant =
          value.first().map(Expr::of).orElseGet(() -> parameters.positive("value", 0.25));
      rates = year -> age -> constant;
    }
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    return rates.apply(year);
  }
}
