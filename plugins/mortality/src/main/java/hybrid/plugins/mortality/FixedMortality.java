package hybrid.plugins.mortality;

import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Either;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** M as it is given. */
@Extension
@Option(
    type = "fixed",
    summary = "M is the data's table, a given number, or one estimated constant.",
    equation =
        """
        M[a,y] = value

        The setting `value` gives M, and without it M is read from the data's table. If the
        setting is "estimate", M is one parameter, also called `value`. A `variation` adds its
        deviations to log M.\
        """)
final class FixedMortality implements NaturalMortality {
  enum Source {
    ESTIMATE,
    GEOMETRIC_MEAN
  }

  record Settings(
      @Setting(
              value =
                  "One M for all ages and years, which is given or estimated. With"
                      + " \"geometric-mean\", each age has the geometric mean of the data's M over"
                      + " the fitted years. By default M is the data's table.",
              positive = true,
              example = "0.2")
          @Nullable Either<Double, Source> value,
      @Setting(
              value =
                  "How log M varies about that value. Those in a list are applied one after"
                      + " another.",
              example = "ar1-ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final IntFunction<AtAge> rates;
  private final Model model;
  private final StockData data;
  private final Variations variation;

  @Inject
  FixedMortality(Settings settings, Model model, Parameters parameters, StockData data) {
    this.model = model;
    this.data = data;
    variation = Variations.of(settings.variation(), "variation", model);
    Either<Double, Source> value = settings.value();
    if (value == null) {

      rates = year -> age -> data.valueAt(Quantity.NATURAL_MORTALITY, year, age);
    } else if (value.second().equals(Optional.of(Source.GEOMETRIC_MEAN))) {
      Map<Integer, Expr> means = new HashMap<>();
      rates = year -> age -> means.computeIfAbsent(age, this::geometricMean);
    } else {
      Expr constant =
          value.first().map(Expr::of).orElseGet(() -> parameters.positive("value", 0.25));
      rates = year -> age -> constant;
    }
    if (value == null || !value.second().equals(Optional.of(Source.ESTIMATE))) {
      variation.expectKnownLevel();
    }
  }

  private Expr geometricMean(int age) {
    List<Expr> logs = new ArrayList<>();
    for (int year : data.fittedYears()) {
      Expr rate = data.valueAt(Quantity.NATURAL_MORTALITY, year, age);
      if (!(rate.start() > 0)) {
        throw model.refuse(
            "value",
            "M is zero at age "
                + age
                + " in "
                + year
                + ", so it has no geometric mean. Give a positive M.");
      }
      logs.add(rate.log());
    }
    return Expr.sum(logs).dividedBy(logs.size()).exp();
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    AtAge mean = rates.apply(year);
    if (variation.isEmpty()) {
      return mean;
    }
    for (int age : data.ages()) {
      if (!(mean.at(age).start() > 0)) {
        throw model.refuse(
            "variation",
            "M is zero at age "
                + age
                + " in "
                + year
                + ", so its log cannot vary. Give a positive M.");
      }
    }
    AtAge logM = variation.vary(year, data.ages().toList(), age -> mean.at(age).log());
    return age -> logM.at(age).exp();
  }
}
