package hybrid.core.internal.advice;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The life of one recruit under a constant Fbar. */
final class PerRecruit {
  /** The highest Fbar that is searched or allowed. */
  static final double MAX_F = 5;

  /** One age, averaged over some years. Selectivity is F over Fbar. */
  record Age(
      double selectivity,
      double natural,
      double spawningWeight,
      double catchWeight,
      double propF,
      double propM,
      boolean isParent) {}

  /** The totals of a life. Parents are the SSB without age 0, which cannot parent itself. */
  record Totals(double yield, double ssb, double parents) {}

  private static final int GRID = 48;
  private static final double STEP = 1e-5;

  private final List<Age> ages;
  private final boolean plusGroup;

  PerRecruit(List<Age> ages, boolean plusGroup) {
    this.ages = ages;
    this.plusGroup = plusGroup;
  }

  Totals at(double fbar) {
    double alive = 1;
    double caught = 0;
    double ssb = 0;
    double parents = 0;
    for (int i = 0; i < ages.size(); i++) {
      Age age = ages.get(i);
      double f = fbar * age.selectivity;
      double survival = Math.exp(-f - age.natural);
      double numbers = plusGroup && i == ages.size() - 1 ? alive / (1 - survival) : alive;
      double spawning =
          numbers * age.spawningWeight * Math.exp(-age.propF * f - age.propM * age.natural);
      caught += f == 0 ? 0 : numbers * f / (f + age.natural) * (1 - survival) * age.catchWeight;
      ssb += spawning;
      parents += age.isParent ? spawning : 0;
      alive *= survival;
    }
    return new Totals(caught, ssb, parents);
  }

  double fAtSpr(double percent) {
    double target = at(0).ssb * percent / 100;
    return firstFall(f -> at(f).ssb - target);
  }

  double fTenth() {
    double target = 0.1 * slope(f -> at(f).yield, 0);
    return firstFall(f -> slope(x -> at(x).yield, f) - target);
  }

  /** Returns the Fbar at a curve's first peak, or NaN if it never falls. */
  static double peak(DoubleUnaryOperator curve) {
    return firstFall(f -> slope(curve, f));
  }

  private static double slope(DoubleUnaryOperator curve, double f) {
    return (curve.applyAsDouble(f + STEP) - curve.applyAsDouble(f - STEP)) / (2 * STEP);
  }

  /** Returns the lowest Fbar at which a function that starts positive reaches zero, or NaN. */
  private static double firstFall(DoubleUnaryOperator function) {
    double low = 0;
    if (!(function.applyAsDouble(low) > 0)) {
      return Double.NaN;
    }
    for (int i = 1; i <= GRID; i++) {
      double high = MAX_F * i * i / (GRID * GRID);
      if (function.applyAsDouble(high) <= 0) {
        return new BrentSolver(1e-12, 1e-11, 0).solve(500, function::applyAsDouble, low, high);
      }
      low = high;
    }
    return Double.NaN;
  }
}
