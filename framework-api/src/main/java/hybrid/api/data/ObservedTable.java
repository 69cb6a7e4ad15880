package hybrid.api.data;

/** The observations of one table of weights, maturity or M. A biology option has it injected. */
public interface ObservedTable {
  /** Returns what the table holds. */
  Quantity quantity();

  /**
   * Returns the values at the model's ages, with gaps. They run from the first fitted year to the
   * table's last year, but never past the last fitted one.
   */
  AgeTable values();

  /** Returns the place of a value. */
  Cell cell(int year, int age);

  /**
   * Returns the last year of the values that are fitted. An operating model has later ones, which
   * must not change the process.
   */
  default int lastFittedYear() {
    return values().years().last();
  }
}
