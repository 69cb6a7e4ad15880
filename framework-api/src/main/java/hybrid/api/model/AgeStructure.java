package hybrid.api.model;

import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import java.util.List;

/** Numbers and rates by year and age. */
public interface AgeStructure {
  /** Returns the log of the numbers on 1 January. */
  Expr logN(int year, int age);

  /** Returns the log of the numbers that are left after a fraction of the year. */
  default Expr logNumbersAt(int year, int age, double timing) {
    return logN(year, age).minus(totalMortality(year, age).times(timing));
  }

  /** Returns F, summed over fleets. */
  Expr fishingMortality(int year, int age);

  /** Returns M. */
  Expr naturalMortality(int year, int age);

  /** Returns Z = F + M. */
  Expr totalMortality(int year, int age);

  /** Returns whether the last age holds all older fish. */
  boolean hasPlusGroup();

  /** Returns the ages that the fleet catches. */
  List<Integer> fishedAges(Fleet fleet);

  /** Returns the log of the numbers that the fleet catches, at one of its {@link #fishedAges}. */
  Expr logCatch(Fleet fleet, int year, int age);

  /** Returns the log of the weight that the fleet catches. */
  Expr logCatchWeight(Fleet fleet, int year);

  /** Returns the log of the spawning stock biomass. */
  Expr logSsb(int year);

  /** Returns one fleet's F, or that of a sum of fleets. */
  default Expr fishingMortality(Fleet fleet, int year, int age) {
    return fishingMortality(year, age);
  }
}
