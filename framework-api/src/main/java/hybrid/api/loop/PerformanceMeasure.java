package hybrid.api.loop;

import org.pf4j.ExtensionPoint;

/**
 * An entry of the "measures" of a closed loop. It gives a value for each year of each replicate.
 * The loop summarises those by period, for each operating model and weighted, and finds the Monte
 * Carlo error. One instance serves all replicates, so it must keep no state.
 */
public interface PerformanceMeasure extends ExtensionPoint {
  /** How the values of a period become one number. */
  enum Statistic {
    /** The mean over all replicates and years. */
    MEAN,
    /** The median over all replicates and years. */
    MEDIAN,
    /** The mean over replicates, in the year in which that is highest. */
    HIGHEST_YEAR
  }

  /** Returns the measure's name in the results. */
  String label();

  /** Returns how the values are summarised. */
  Statistic statistic();

  /** Returns the value in one of the outcome's years. NaN means that it does not apply. */
  double value(LoopOutcome outcome, int year);
}
