package hybrid.api.data;

import org.jspecify.annotations.Nullable;

/**
 * What the table "uncertainty" says of one fleet's, survey's or covariate's observations. A row
 * without an age serves all ages and the year's total, and one without a year serves all years.
 * What is not given is NaN.
 */
public interface Uncertainty {
  /** The table's name. Its columns are source, year, age, sd, cv, weight and sampleSize. */
  String TABLE = "uncertainty";

  /** Returns the known sd on the fitted scale. A CV counts as sqrt(log(1 + cv^2)). */
  double sd(int year, @Nullable Integer age);

  /** Returns the weight, by which a variance is divided. */
  double weight(int year, @Nullable Integer age);

  /** Returns the sample size of a year's age composition. */
  double sampleSize(int year);
}
