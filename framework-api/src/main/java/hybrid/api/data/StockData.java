package hybrid.api.data;

import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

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

  /**
   * Returns a cell of a biological table, for use in a model's equations. Where the spec's
   * "biology" models the table, this is the true value, of which {@link #table} holds observations.
   */
  default Expr valueAt(Quantity quantity, int year, int age) {
    return Expr.of(table(quantity).get(year, age));
  }

  /**
   * Returns the fleets that fish. Unless the spec has "fleets", that is one, with all the catch.
   */
  List<Fleet> fleets();

  /** Returns the surveys that the spec uses, in the data's order. */
  List<Survey> surveys();

  /** Returns the names of the covariates. */
  List<String> covariateNames();

  /** Returns a covariate's observed values, gaps and all. Data that cannot list them give none. */
  default Optional<Covariate> observedCovariate(String name) {
    return Optional.empty();
  }

  /**
   * Returns a covariate's value in one of {@link #years}, or refuses. In a projection this is only
   * its expected value, so use {@link #covariateAt} in a model's equations.
   */
  double covariate(String name, int year);

  /**
   * Returns a covariate in one of {@link #years}, or refuses. Where its value is not known, as in
   * most years of a projection, it is a state.
   */
  default Expr covariateAt(String name, int year) {
    return Expr.of(covariate(name, year));
  }

  /** Returns the rows of an option's own table that lie in the fitted years, or refuses. */
  default List<TableRow> rows(TableLayout layout) {
    throw new UnsupportedOperationException("these data have no other tables");
  }

  /**
   * Returns the known sds, weights and sample sizes of a fleet, a survey or a covariate, by its
   * name.
   */
  default Uncertainty uncertainty(String source) {
    throw new UnsupportedOperationException("these data have no other tables");
  }

  /**
   * Returns a fleet's or a survey's rows of one of the tables that {@link SourceValues} names.
   * There are none if the table is absent.
   */
  default SourceValues sourceValues(String table, String source) {
    throw new UnsupportedOperationException("these data have no other tables");
  }

  /**
   * Returns the age of a survey that its file labels as a plus group, as in "10+", if there is one.
   */
  default OptionalInt labelledPlusGroup(String survey) {
    return OptionalInt.empty();
  }
}
