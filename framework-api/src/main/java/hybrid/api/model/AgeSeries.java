package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;

/** A fleet's or a survey's values by year and age, with their predictions. */
public interface AgeSeries {
  /** Returns the fleet's or the survey's name, by which {@code StockData.uncertainty} knows it. */
  String source();

  /** Returns the years to fit, in rising order. They may hold gaps. */
  List<Integer> years();

  /** Returns the ages, in rising order. */
  List<Integer> ages();

  /** Returns an observed value; NaN for a gap. */
  double observed(int year, int age);

  /** Returns the log of a predicted value. */
  Expr logPredicted(int year, int age);

  /** Returns the place of a value. */
  Cell cell(int year, int age);

  /**
   * Returns what a year's values sum to in a simulation, for errors that fit only proportions.
   * Where the total is fitted apart, it is the total that was drawn.
   */
  default Expr total(int year) {
    return Expr.sum(ages().stream().map(age -> logPredicted(year, age).exp()).toList());
  }

  /** One of the fleets whose summed catch a series is. */
  interface Member {
    /** Returns the fleet's name. */
    String name();

    /**
     * Returns the fleet's predicted share of a cell, which is the constant 0 where it does not
     * fish.
     */
    Expr share(int year, int age);

    /** Returns the covariance of the fleet's own errors, if its catch likelihoods have one. */
    Optional<AgeCovariance> covariance();
  }

  /**
   * Returns the years that the series spans, in rising order. Each of their cells has a prediction,
   * and is missing if it has no positive value.
   */
  default List<Integer> spannedYears() {
    return years();
  }

  /** Returns the fleets whose summed catch this is; none for any other series. */
  default List<Member> members() {
    return List.of();
  }

  /**
   * Returns the values that a simulation writes for a year, given the proportions that it drew.
   *
   * @param ages the ages that have a proportion, in the same order
   */
  default List<Expr> fromProportions(int year, List<Integer> ages, List<Expr> proportions) {
    Expr total = total(year);
    return proportions.stream().map(total::times).toList();
  }
}
