package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.math.Expr;
import java.util.List;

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
}
