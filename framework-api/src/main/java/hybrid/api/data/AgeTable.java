package hybrid.api.data;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Numbers by year and age. A gap is NaN. */
public final class AgeTable {
  /** Gives a table's cells. */
  @FunctionalInterface
  public interface Cells {
    /** Returns the value, or NaN for a gap. */
    double get(int year, int age);
  }

  private final Span years;
  private final Span ages;
  private final double[] values;

  /** Fills a table. */
  public AgeTable(Span years, Span ages, Cells cells) {
    this.years = years;
    this.ages = ages;
    values = new double[years.size() * ages.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = cells.get(years.first() + i / ages.size(), ages.first() + i % ages.size());
    }
  }

  /** Returns the years. */
  public Span years() {
    return years;
  }

  /** Returns the ages. */
  public Span ages() {
    return ages;
  }

  /** Returns a cell: NaN for a gap, and outside the table. */
  public double get(int year, int age) {
    return years.contains(year) && ages.contains(age)
        ? values[(year - years.first()) * ages.size() + age - ages.first()]
        : Double.NaN;
  }

  /** Returns the years that hold at least one value. */
  public List<Integer> yearsWithData() {
    return years.toList().stream()
        .filter(year -> ages.toList().stream().anyMatch(age -> !Double.isNaN(get(year, age))))
        .toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AgeTable table
        && years.equals(table.years)
        && ages.equals(table.ages)
        && Arrays.equals(values, table.values);
  }

  @Override
  public int hashCode() {
    return Objects.hash(years, ages, Arrays.hashCode(values));
  }
}
