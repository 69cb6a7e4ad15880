package hybrid.api.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fleet's or survey's rows of a table with the columns source, year and value, and perhaps age.
 * What is not given is NaN.
 */
public interface SourceValues {
  /** The table of totals, which has no ages. */
  String TOTALS = "observed-totals";

  /** The table of values at age, of which only the proportions count. */
  String COMPOSITIONS = "age-compositions";

  /** The table of the weights at age of surveys. */
  String WEIGHTS = "index-weights";

  /** Returns the years that have a positive value, in rising order. */
  List<Integer> years();

  /** Returns the ages that have a positive value, in rising order. They can exceed the model's. */
  List<Integer> ages();

  /** Returns a value at an age, or without one a total. */
  double get(int year, @Nullable Integer age);

  /**
   * Returns an amount at an age, with 0 for a gap. The model's last age holds the older ones too.
   */
  default double amount(int year, int age, int lastAge) {
    return ages().stream()
        .filter(each -> Math.min(each, lastAge) == age)
        .mapToDouble(each -> get(year, each))
        .filter(value -> value > 0)
        .sum();
  }
}
