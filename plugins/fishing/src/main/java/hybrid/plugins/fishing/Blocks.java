package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.settings.Grouping;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Periods of years with their own selectivity. */
final class Blocks {
  static final String MEANING = "Periods of years that each have their own pattern.";

  private Blocks() {}

  /** Returns the last year in which the fishery is seen. Nothing new can begin after it. */
  static int lastYear(Fleet fleet, StockData data) {
    List<Integer> years = fleet.yearsWithData();
    return years.isEmpty() ? data.fittedYears().last() : years.get(years.size() - 1);
  }

  /**
   * Makes one thing per block, and returns each year's. Years after the last catch stay in its
   * block.
   */
  static <T> IntFunction<T> of(
      Grouping blocks, Fleet fleet, StockData data, Function<String, T> make) {
    int last = lastYear(fleet, data);
    IntFunction<T> byYear = blocks.share(new Span(data.years().first(), last), make);
    return year -> byYear.apply(Math.min(year, last));
  }
}
