package hybrid.plugins.errors;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.CellFactors;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.CellRange;
import hybrid.api.settings.Grouping;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sd of each cell. The first that applies of a known value, an extra sd and a link decides it.
 */
final class CellSds {
  static final String EXTRA =
      "Sets of years and ages whose values are more or less precise than the rest, each under a"
          + " name of your choice. Their sds are multiplied by the parameter extraSd[name].";

  /** The sd of a cell to which no rule applies. */
  interface Base {
    Expr sd(int year, int age);
  }

  private final AgeSeries series;
  private final FittedCells cells;
  private final Base base;
  private final CellFactors extra;
  private final Map<Integer, Expr> powers = new HashMap<>();

  CellSds(
      AgeSeries series,
      FittedCells cells,
      Base base,
      @Nullable Map<String, List<CellRange>> extraSd,
      @Nullable Grouping link,
      StockData data,
      Model model,
      Parameters parameters) {
    this.series = series;
    this.cells = cells;
    this.base = base;
    // The later years of a hindcast must bring no parameter of their own.
    BiPredicate<Integer, Integer> free =
        (year, age) ->
            data.fittedYears().contains(year)
                && cells.isFitted(year, age)
                && !cells.isListed(year, age);
    extra = CellFactors.declare("extraSd", "extraSd", extraSd, series, free, model, parameters);
    if (link != null) {
      List<Integer> linked =
          cells.agesWhere(
              (year, age) ->
                  link.covers(age) && free.test(year, age) && extra.at(year, age).isEmpty());
      IntFunction<Expr> power = parameters.positive("power", link, linked, 2);
      linked.forEach(age -> powers.put(age, power.apply(age)));
    }
  }

  /** Returns whether a cell's sd follows its prediction. */
  boolean isLinked(int year, int age) {
    return powers.containsKey(age) && !cells.isListed(year, age) && extra.at(year, age).isEmpty();
  }

  Expr at(int year, int age) {
    if (cells.isListed(year, age)) {
      return cells.listedSd(year, age, () -> base.sd(year, age));
    }
    Expr sd = base.sd(year, age);
    if (isLinked(year, age)) {
      // A variance of sd * predicted^power is a squared CV of sd * predicted^(power - 2).
      Expr power = requireNonNull(powers.get(age));
      return sd.log().plus(power.minus(2).times(series.logPredicted(year, age))).log1pExp().sqrt();
    }
    return extra.at(year, age).map(sd::times).orElse(sd);
  }
}
