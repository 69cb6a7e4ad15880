package hybrid.api.model;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.settings.Either;
import hybrid.api.settings.Known;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** The sample size of each year's age composition, as the setting "sampleSize" gives it. */
public final class SampleSize {
  /** What the setting means, for its annotation. */
  public static final String MEANING =
      "The effective number of fish aged each year. \"known\" takes each year's from the"
          + " uncertainty table.";

  private SampleSize() {}

  /**
   * Returns the sample size of each of the years, in order. A year with a size of zero is left out
   * with a note, and one without a size is refused.
   *
   * @param source the fleet or the survey that is sampled
   */
  public static SortedMap<Integer, Double> byYear(
      Either<Double, Known> setting,
      String source,
      List<Integer> years,
      Model model,
      StockData data) {
    IntToDoubleFunction size =
        setting.first().isPresent()
            ? year -> setting.first().orElseThrow()
            : data.uncertainty(source)::sampleSize;
    SortedMap<Integer, Double> sizes = new TreeMap<>();
    List<Integer> missing = new ArrayList<>();
    List<Integer> empty = new ArrayList<>();
    for (int year : years) {
      double given = size.applyAsDouble(year);
      if (given > 0) {
        sizes.put(year, given);
      } else {
        (given == 0 ? empty : missing).add(year);
      }
    }
    if (!missing.isEmpty()) {
      throw model.refuse(
          "sampleSize",
          "the table \"uncertainty\" has no sampleSize for the source \""
              + source
              + "\" in "
              + Span.describe(missing)
              + ". Add it, with 0 for a year to leave out, or give a number here.");
    }
    if (!empty.isEmpty()) {
      model.note("compositions with a sample size of zero are left out: " + Span.describe(empty));
    }
    model.reportSampleSizes(sizes);
    return sizes;
  }
}
