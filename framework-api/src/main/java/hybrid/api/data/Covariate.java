package hybrid.api.data;

import java.util.Collection;
import java.util.Optional;
import java.util.SortedMap;

/** One covariate's observed values. A covariate option has it injected. */
public interface Covariate {
  /** Returns the covariate's name. */
  String name();

  /**
   * Returns the values up to the last fitted year. They may begin before the model does, and have
   * gaps.
   */
  SortedMap<Integer, Double> values();

  /** Returns the place of a year's value. */
  default Cell cell(int year) {
    return new Cell(Cell.Kind.COVARIATE, name(), year, null, "");
  }

  /** Returns the column that holds a covariate's sds: its name with _sd, _se or _sigma added. */
  static Optional<String> sdColumn(String name, Collection<String> columns) {
    return columns.stream()
        .filter(
            column -> {
              String stem = column.replaceFirst("(?i)[._ -](sd|se|sigma)$", "");
              return !stem.equals(column) && Survey.canonical(stem).equals(Survey.canonical(name));
            })
        .findFirst();
  }
}
