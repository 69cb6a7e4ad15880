package hybrid.plugins.selectivity;

import static java.util.Objects.requireNonNull;

import hybrid.api.model.AtAge;
import hybrid.api.settings.Grouping;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Periods of years that each have their own parameters, and their own variation. */
final class Blocks {
  static final String MEANING =
      "Periods of years that each have their own parameters and variation.";

  private Blocks() {}

  /**
   * Makes a pattern for each block that has data. Any other year, and every year after the last
   * data, takes the block of the nearest earlier year with data, or else the first.
   */
  static IntFunction<AtAge> of(
      Grouping blocks, List<Integer> years, Function<String, IntFunction<AtAge>> make) {
    IntFunction<IntFunction<AtAge>> patterns = blocks.share(years, make);
    NavigableSet<Integer> seen = new TreeSet<>(years);
    return year -> {
      Integer earlier = seen.floor(year);
      Integer later = seen.ceiling(year);
      boolean joinsLater =
          later != null
              && (earlier == null
                  || (blocks.covers(year) && blocks.label(year).equals(blocks.label(later))));
      return patterns.apply(requireNonNull(joinsLater ? later : earlier)).apply(year);
    };
  }

  /** Returns what a block's variation is called. */
  static String variationName(String block) {
    return block.isEmpty() ? "variation" : "variation." + block;
  }
}
