package hybrid.core.internal.loop.procedure;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** One replicate of one procedure. Each array has a value for each year from the first on. */
public final class Run {
  public final int firstYear;

  /** The operating model's own limit for the stock. */
  public final double limit;

  /** The true SSB, or the biomass of a model without it. */
  public final double[] stock;

  /** All that was removed, in weight. */
  public final double[] caught;

  public final double[] fbar;
  public final double[] recruitment;

  /** The quota. Where the advice was an Fbar, it is the reported catch that this Fbar gives. */
  public final double[] quota;

  /** The stock that the procedure expected in the year; NaN if it had no view of it. */
  public final double[] perceivedStock;

  /** The Fbar that the procedure expected its advice to give, before any limit on change. */
  public final double[] perceivedFbar;

  /** Whether the procedure was asked for advice. */
  public final boolean[] assessed;

  /** Whether it gave none, so that the fallback applied. */
  public final boolean[] failed;

  /** Whether a limit on change altered the advice. */
  public final boolean[] limited;

  /** Whether the highest F kept the quota from being taken. */
  public final boolean[] capped;

  /** Whether some of the year's simulated observations were not finite, and became gaps. */
  public final boolean[] dataLost;

  /** Why the procedure refused the simulated data, where that caused a failure. */
  public final Set<String> refusals = new TreeSet<>();

  public Run(int firstYear, int years, double limit) {
    this.firstYear = firstYear;
    this.limit = limit;
    stock = unknown(years);
    caught = unknown(years);
    fbar = unknown(years);
    recruitment = unknown(years);
    quota = unknown(years);
    perceivedStock = unknown(years);
    perceivedFbar = unknown(years);
    assessed = new boolean[years];
    failed = new boolean[years];
    limited = new boolean[years];
    capped = new boolean[years];
    dataLost = new boolean[years];
  }

  public int years() {
    return stock.length;
  }

  private static double[] unknown(int years) {
    double[] values = new double[years];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
