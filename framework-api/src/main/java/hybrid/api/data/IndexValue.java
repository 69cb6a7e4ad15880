package hybrid.api.data;

import org.jspecify.annotations.Nullable;

/**
 * One survey value. Gaps have no row.
 *
 * @param age null in an aggregate index
 * @param stratum empty when the survey has no strata
 * @param timing the fraction of the year, or NaN if not given
 * @param cv the coefficient of variation, or NaN if not given
 */
public record IndexValue(
    int year, @Nullable Integer age, String stratum, double value, double timing, double cv) {
  /** Returns this row with another value. */
  public IndexValue withValue(double other) {
    return new IndexValue(year, age, stratum, other, timing, cv);
  }
}
