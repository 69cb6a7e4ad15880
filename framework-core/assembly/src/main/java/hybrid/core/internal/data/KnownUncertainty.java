package hybrid.core.internal.data;

import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One source's rows of the table "uncertainty". */
final class KnownUncertainty implements Uncertainty {
  private static final List<String> COLUMNS = List.of("sd", "cv", "weight", "sampleSize");

  private record Place(String column, @Nullable Integer year, @Nullable Integer age) {}

  private final Map<Place, Double> values = new HashMap<>();

  KnownUncertainty(@Nullable DataTable table, String source) {
    if (table == null) {
      return;
    }
    if (table.indexOf("source") < 0
        || COLUMNS.stream().allMatch(column -> table.indexOf(column) < 0)) {
      throw new InputException(
          table.place(),
          "the table needs a column \"source\" and at least one of "
              + String.join(", ", COLUMNS)
              + ". It has "
              + String.join(", ", table.columns())
              + ".");
    }
    String wanted = Survey.canonical(source);
    for (int index = 0; index < table.rows().size(); index++) {
      TableCells row = new TableCells(table, index);
      if (Survey.canonical(row.text("source")).equals(wanted)) {
        COLUMNS.stream()
            .filter(column -> !row.text(column).isEmpty())
            .forEach(column -> add(row, column));
      }
    }
  }

  private void add(TableCells row, String column) {
    double value = row.number(column);
    if (value < 0) {
      throw row.refuse(
          "\""
              + column
              + "\" is "
              + value
              + ", and cannot be negative. Leave it empty if it is not known.");
    }
    boolean isCv = column.equals("cv");
    Place place =
        new Place(
            isCv ? "sd" : column,
            row.text("year").isEmpty() ? null : row.integer("year"),
            row.text("age").isEmpty() ? null : row.integer("age"));
    if (values.put(place, isCv ? Math.sqrt(Math.log1p(value * value)) : value) != null) {
      throw row.refuse(
          "the " + place.column + " of this source, year and age is given twice. Keep one.");
    }
  }

  @Override
  public double sd(int year, @Nullable Integer age) {
    return find("sd", year, age);
  }

  @Override
  public double weight(int year, @Nullable Integer age) {
    return find("weight", year, age);
  }

  @Override
  public double sampleSize(int year) {
    return find("sampleSize", year, null);
  }

  private double find(String column, int year, @Nullable Integer age) {
    return Stream.of(
            new Place(column, year, age),
            new Place(column, year, null),
            new Place(column, null, age),
            new Place(column, null, null))
        .map(values::get)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(Double.NaN);
  }
}
