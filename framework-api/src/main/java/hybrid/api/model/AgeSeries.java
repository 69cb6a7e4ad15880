package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.math.Expr;
import java.util.List;

/** A fleet's or a survey's values by year and age, with their predictions. */
public interface AgeSeries {
  /** Returns the fleet's or the survey's name. */
  String source();

  /** Returns the years that have a value. */
  List<Integer> years();

  /** Returns the ages. */
  List<Integer> ages();

  /** Returns an observed value; NaN for a gap. */
  double observed(int year, int age);

  /** Returns the log of a predicted value. */
  Expr logPredicted(int year, int age);

  /** Returns the place of a value. */
  Cell cell(int year, int age);
}
