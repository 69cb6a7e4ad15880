package hybrid.api.slots;

import hybrid.api.model.AtAge;
import java.util.List;
import java.util.function.IntFunction;
import org.pf4j.ExtensionPoint;

/** A part that gives the pattern by age of a fleet or a survey. */
public interface Selectivity extends ExtensionPoint {
  /**
   * Declares the parameters, and returns log selectivity by year. It is called once. The result
   * declares a year's states, and is asked at most once per year, in rising order, also for years
   * without data.
   *
   * @param ages the fleet's or the survey's ages that this part {@link #selects}, in rising order
   * @param years the fitted years in which it has data, in rising order; at least one
   */
  IntFunction<AtAge> logSelectivity(List<Integer> ages, List<Integer> years);

  /** Returns whether fish of this age are ever caught. Other ages are not fitted. */
  default boolean selects(int age) {
    return true;
  }

  /**
   * Returns whether fish of this age are caught in a year. It is asked after {@link
   * #logSelectivity}. Where only some years leave an age out, its selectivity in them is
   * negligible, and its data there must be zero or missing.
   */
  default boolean selects(int age, int year) {
    return selects(age);
  }
}
