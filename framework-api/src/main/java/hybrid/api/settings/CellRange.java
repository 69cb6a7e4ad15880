package hybrid.api.settings;

import org.jspecify.annotations.Nullable;

/** The cells of some years at some ages. */
public record CellRange(
    @Setting("The years; all by default.") @Nullable Range years,
    @Setting("The ages; all by default.") @Nullable Range ages) {
  /** Returns whether a cell lies in the range. */
  public boolean contains(int year, int age) {
    return (years == null || years.contains(year)) && (ages == null || ages.contains(age));
  }
}
