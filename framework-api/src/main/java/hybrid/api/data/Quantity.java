package hybrid.api.data;

import java.util.Locale;

/** What a table by year and age holds. */
public enum Quantity {
  /** Numbers caught. */
  CATCH,
  /** Mean weight in the catch. */
  CATCH_WEIGHT,
  /** Mean weight in the stock. */
  STOCK_WEIGHT,
  /** Proportion mature. */
  MATURITY,
  /** Natural mortality per year. */
  NATURAL_MORTALITY,
  /** Proportion of F before spawning. */
  PROP_F,
  /** Proportion of M before spawning. */
  PROP_M,
  /** Proportion of the numbers caught that is landed. */
  LANDED_FRACTION,
  /** Mean weight of the fish that are landed. */
  LANDINGS_WEIGHT,
  /** Mean weight of the fish that are discarded. */
  DISCARD_WEIGHT;

  /** Returns the table's name in the native format, such as "stock-weight". */
  public String tableName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
