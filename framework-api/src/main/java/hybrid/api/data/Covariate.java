package hybrid.api.data;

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
}
