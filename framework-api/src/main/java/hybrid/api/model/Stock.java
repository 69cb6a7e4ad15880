package hybrid.api.model;

import hybrid.api.data.Fleet;
import hybrid.api.data.Measure;
import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;

/** The population as surveys see it. */
public interface Stock {
  /** Returns the strata; one empty name when there are none. */
  List<String> strata();

  /** Returns the log of a total over some strata, at a fraction of the year. */
  Expr logTotal(Measure measure, int year, double timing, List<String> strata);

  /** Returns the numbers and rates at age, if the population has ages. */
  Optional<AgeStructure> atAge();

  /**
   * Returns how a catch acts on the stock. Without it, advice is given only if the model fits no
   * catch, and then treats the stock as an index that fishing does not move.
   */
  default Optional<Harvest> harvest() {
    return atAge().map(ages -> () -> Reported.SSB);
  }

  /**
   * Returns the log of the weight that a fleet, or a sum of fleets, catches; empty if the
   * population has no catch.
   */
  default Optional<Expr> logRemovals(Fleet fleet, int year) {
    return atAge().map(ages -> ages.logCatchWeight(fleet, year));
  }

  /** Returns the F that is reported as {@link Reported#FBAR}; empty if the population has none. */
  default Optional<Expr> fbar(int year) {
    return Optional.empty();
  }
}
