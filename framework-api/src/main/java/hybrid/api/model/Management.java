package hybrid.api.model;

import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;

/**
 * What a projection imposes on a population in the years after the last catch. In a fit it imposes
 * nothing.
 */
public interface Management {
  /** Returns the Fbar that is set for a year. It may be a fitted year that has no catch. */
  Optional<Expr> fbar(int year);

  /**
   * Returns the years whose mean selectivity applies where Fbar is set; if none, the process goes
   * on.
   */
  List<Integer> selectivityYears();

  /** Returns the log recruitment that is set for a year, in place of the process. */
  Optional<Expr> logRecruits(int year);

  /**
   * Returns the factor by which a fleet's part of the Fbar that is set differs from its usual part.
   */
  default Expr effort(Fleet fleet, int year) {
    return Expr.of(1);
  }

  /**
   * Returns the log numbers on 1 January with which the stock goes on. A population with ages calls
   * this once for each year and age, in the order of years, when it has declared that year's
   * numbers. A projection may then adjust its starting numbers.
   */
  default Expr logNumbers(int year, int age, Expr declared) {
    return declared;
  }

  /**
   * Does what {@link #logNumbers} does for a population without ages, once for each year and
   * stratum.
   */
  default Expr logBiomass(int year, Expr declared) {
    return declared;
  }

  /** Returns the factor by which a year's natural mortality differs from that of its option. */
  default double mortalityFactor(int year) {
    return 1;
  }

  /**
   * Returns the factor by which a year's recruits differ from those of their option. The option
   * must go on from the recruits without it, or the factor would compound.
   */
  default double recruitmentFactor(int year) {
    return 1;
  }
}
