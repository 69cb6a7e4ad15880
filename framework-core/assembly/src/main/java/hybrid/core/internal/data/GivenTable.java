package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.ObservedTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A biological table whose values are observations of a process.
 *
 * @param name the table's name, and its fleet's if it has one
 */
public record GivenTable(String name, Quantity quantity, AgeTable values, int lastFittedYear)
    implements ObservedTable {
  @Override
  public Cell cell(int year, int age) {
    return new Cell(Cell.Kind.BIOLOGY, name, year, age, "");
  }

  /**
   * Returns the table without gaps, each being the nearest year's value at the nearest age that has
   * any.
   */
  AgeTable filled(Span years) {
    return new AgeTable(
        years,
        values.ages(),
        (year, age) ->
            nearest(values.ages(), age)
                .flatMapToDouble(
                    atAge ->
                        nearest(values.years(), year)
                            .mapToDouble(inYear -> values.get(inYear, atAge)))
                .filter(value -> !Double.isNaN(value))
                .findFirst()
                .orElseThrow());
  }

  private static Stream<Integer> nearest(Span span, int to) {
    return span.toList().stream().sorted(Comparator.comparingInt(each -> Math.abs(each - to)));
  }
}
