package hybrid.api.data;

import java.util.List;
import java.util.Optional;

/**
 * Which table an option needs, and what its columns mean. The table's name is also listed in the
 * option's {@code @Option(tables = ...)}, or is the value of a setting called "table".
 */
public final class TableLayout {
  private final String name;
  private final String year;
  private final String age;
  private final String seenIn;
  private final List<String> labels;
  private final List<String> numbers;

  private TableLayout(
      String name,
      String year,
      String age,
      String seenIn,
      List<String> labels,
      List<String> numbers) {
    this.name = name;
    this.year = year;
    this.age = age;
    this.seenIn = seenIn;
    this.labels = labels;
    this.numbers = numbers;
  }

  /** Names a table, and the column that holds the year of the stock that each row speaks of. */
  public static TableLayout of(String name, String yearColumn) {
    return new TableLayout(name, yearColumn, "", yearColumn, List.of(), List.of());
  }

  /** Names the column that holds an age. */
  public TableLayout withAge(String column) {
    return new TableLayout(name, year, column, seenIn, labels, numbers);
  }

  /**
   * Names the column with the year in which a row was observed, if that is later. Peels cut by it.
   */
  public TableLayout withYearSeen(String column) {
    return new TableLayout(name, year, age, column, labels, numbers);
  }

  /** Names the columns that tell rows of one year and age apart. They label the results. */
  public TableLayout withLabels(String... columns) {
    return new TableLayout(name, year, age, seenIn, List.of(columns), numbers);
  }

  /** Names the columns of numbers that must be there. */
  public TableLayout withNumbers(String... columns) {
    return new TableLayout(name, year, age, seenIn, labels, List.of(columns));
  }

  /** Returns the table's name, which is that of its file or sheet. */
  public String name() {
    return name;
  }

  /** Returns the column of years. */
  public String year() {
    return year;
  }

  /** Returns the column of ages, if there is one. */
  public Optional<String> age() {
    return age.isEmpty() ? Optional.empty() : Optional.of(age);
  }

  /** Returns the column by which peels cut. */
  public String yearSeen() {
    return seenIn;
  }

  /** Returns the columns that label a row. */
  public List<String> labels() {
    return labels;
  }

  /** Returns the columns of numbers. */
  public List<String> numbers() {
    return numbers;
  }
}
