package hybrid.plugins.survey;

import hybrid.api.data.Fleet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Stock;
import hybrid.api.settings.Range;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The total of the stock, or of its fishery, that an aggregate index follows. */
final class IndexedTotal {
  /** What a spec can ask for. */
  enum Of {
    BIOMASS,
    SSB,
    NUMBERS,
    CATCH,
    LANDINGS,
    FISHABLE_BIOMASS,
    FBAR;

    static Of measured(@Nullable Measure measure) {
      return switch (Objects.requireNonNullElse(measure, Measure.BIOMASS)) {
        case BIOMASS -> BIOMASS;
        case SSB -> SSB;
        case NUMBERS -> NUMBERS;
      };
    }
  }

  private final Of of;
  private final @Nullable Range range;
  private final Stock stock;
  private final Model model;
  private final StockData data;

  IndexedTotal(Of of, @Nullable Range range, Stock stock, Model model, StockData data) {
    this.of = of;
    this.range = range;
    this.stock = stock;
    this.model = model;
    this.data = data;
    if (range == null) {
      return;
    }
    if (of != Of.BIOMASS && of != Of.NUMBERS) {
      throw model.refuse(
          "ages",
          "only biomass and numbers can be summed over some ages. Set \"of\" to one of them, or"
              + " remove \"ages\".");
    }
    if (stock.atAge().isEmpty()) {
      throw model.refuse("ages", "this population has no ages. Remove \"ages\".");
    }
    if (!data.ages().contains(range.first())
        || !(range.isOpen() || data.ages().contains(range.last()))) {
      throw model.refuse(
          "ages",
          "ages "
              + range
              + " must lie within the model's ages, "
              + data.ages()
              + ". Choose another range.");
    }
  }

  /** Returns the log of the total that a value follows, over the strata that it covers. */
  Expr log(IndexValue row, List<String> strata) {
    int year = row.year();
    return switch (of) {
      case SSB -> stock.logTotal(Measure.SSB, year, 0, strata);
      case BIOMASS -> logAbundance(Measure.BIOMASS, row, strata);
      case NUMBERS -> logAbundance(Measure.NUMBERS, row, strata);
      case CATCH -> caught(year).log();
      case LANDINGS -> landed(year).log();
      case FISHABLE_BIOMASS -> logFishable(year, strata);
      case FBAR -> {
        fishing(year);
        yield stock.fbar(year).orElseThrow(() -> lacks("Fbar")).log();
      }
    };
  }

  private Expr logAbundance(Measure measure, IndexValue row, List<String> strata) {
    int year = row.year();
    double timing = stock.harvest().isPresent() ? Timing.of(row, model) : 0;
    if (range == null) {
      return stock.logTotal(measure, year, timing, strata);
    }
    AgeStructure fish = stock.atAge().orElseThrow();
    return Expr.sum(
            data.ages().toList().stream()
                .filter(range::contains)
                .map(
                    age ->
                        fish.logNumbersAt(year, age, timing)
                            .exp()
                            .times(
                                measure == Measure.NUMBERS
                                    ? Expr.of(1)
                                    : data.valueAt(Quantity.STOCK_WEIGHT, year, age)))
                .toList())
        .log();
  }

  private Expr caught(int year) {
    return Expr.sum(
        fishing(year).stream()
            .map(fleet -> stock.logRemovals(fleet, year).orElseThrow(() -> lacks("catch")).exp())
            .toList());
  }

  private Expr landed(int year) {
    AgeStructure fish = stock.atAge().orElseThrow(() -> lacks("landings apart from its catch"));
    return overFished(
        fish,
        year,
        (fleet, age) ->
            fish.logCatch(fleet, year, age)
                .exp()
                .times(fleet.valueAt(Quantity.LANDED_FRACTION, year, age))
                .times(fleet.valueAt(Quantity.LANDINGS_WEIGHT, year, age)));
  }

  /** Without ages, all of the biomass is fished. */
  private Expr logFishable(int year, List<String> strata) {
    if (stock.harvest().isEmpty()) {
      throw lacks("fishery");
    }
    if (stock.atAge().isEmpty()) {
      return stock.logTotal(Measure.BIOMASS, year, 0.5, strata);
    }
    AgeStructure fish = stock.atAge().get();
    Expr weighted =
        overFished(
            fish,
            year,
            (fleet, age) ->
                fish.fishingMortality(fleet, year, age)
                    .times(fish.logNumbersAt(year, age, 0.5).exp())
                    .times(fleet.valueAt(Quantity.CATCH_WEIGHT, year, age)));
    return weighted
        .log()
        .minus(
            overFished(fish, year, (fleet, age) -> fish.fishingMortality(fleet, year, age)).log());
  }

  private Expr overFished(AgeStructure fish, int year, BiFunction<Fleet, Integer, Expr> term) {
    return Expr.sum(
        fishing(year).stream()
            .flatMap(fleet -> fish.fishedAges(fleet).stream().map(age -> term.apply(fleet, age)))
            .toList());
  }

  /** Returns the fleets that fish in a year, and refuses a year without any. */
  private List<Fleet> fishing(int year) {
    List<Fleet> active = data.fleets().stream().filter(fleet -> fleet.isActive(year)).toList();
    if (active.isEmpty()) {
      throw model.refuse(
          "of",
          "no fleet fishes in "
              + year
              + ", so an index of the fishery has no prediction. Make that value a gap, or widen a"
              + " fleet's \"years\".");
    }
    return active;
  }

  private InputException lacks(String what) {
    return model.refuse(
        "of", "this population has no " + what + ". Choose another total, or another population.");
  }
}
