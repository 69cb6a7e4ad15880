package hybrid.api.data;

import java.util.List;

/**
 * The data of one model: cut to its years and ages, and checked. Any plugin can have it injected.
 */
public interface StockData {
  /**
   * Returns the years to declare. In a hindcast or a projection they run past {@link #fittedYears}.
   */
  Span years();

  /**
   * Returns the years whose observations are fitted. Standardise and choose starts from these only.
   */
  Span fittedYears();

  /** Returns the ages, or refuses data that have none. */
  Span ages();

  /** Returns whether the data hold this table. */
  boolean has(Quantity quantity);

  /** Returns a biological table with a value for every year and age, or refuses. */
  AgeTable table(Quantity quantity);

  /** Returns the fleets. */
  List<Fleet> fleets();

  /** Returns the surveys that the spec uses, in the data's order. */
  List<Survey> surveys();

  /** Returns the names of the covariates. */
  List<String> covariateNames();

  /** Returns a covariate's value in one of {@link #years}, or refuses. */
  double covariate(String name, int year);
}
