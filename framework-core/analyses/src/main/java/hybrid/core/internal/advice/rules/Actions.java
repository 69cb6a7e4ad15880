package hybrid.core.internal.advice.rules;

import hybrid.api.model.Reported;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The rules that each replicate follows by itself. */
public final class Actions {
  /** The highest Fbar that is tried. */
  public static final double MAX_F = 5;

  private Actions() {}

  public static Action fbar(double fbar) {
    return (path, step) -> {
      path.run(step, fbar);
      return true;
    };
  }

  /** Fishes at a multiple of the status quo. */
  public static Action multiple(double multiplier) {
    return (path, step) -> fbar(multiplier * path.value(0, Reported.FBAR)).apply(path, step);
  }

  /** Takes a catch, which may depend on the year's biomass. */
  public static Action catchOf(DoubleUnaryOperator ofBiomass) {
    return new Action() {
      @Override
      public boolean apply(FishedStock path, int step) {
        path.run(step, 0);
        return reach(
            path,
            step,
            Reported.CATCH,
            ofBiomass.applyAsDouble(path.value(step, Reported.BIOMASS)));
      }

      @Override
      public double nominalCatch(double biomass, double lastCatch) {
        return ofBiomass.applyAsDouble(biomass);
      }
    };
  }

  /** Takes the catch of which this much is reported. */
  public static Action reportedCatch(double reported) {
    return (path, step) -> catchOf(biomass -> reported / path.reportedShare()).apply(path, step);
  }

  public static Action landings(double target) {
    return (path, step) -> {
      path.run(step, 0);
      return reach(path, step, Reported.LANDINGS, target);
    };
  }

  /** Where fishing comes before spawning, next year's SSB is taken at this year's Fbar. */
  public static Action ssb(double target) {
    return (path, step) -> {
      path.run(step, 0);
      return solve(
          fbar -> {
            path.change(step, fbar);
            path.lookAhead(step);
            return 1 - path.stock(step + 1) / target;
          });
    };
  }

  /**
   * Finds the Fbar that the rule gives at the SSB which that Fbar leaves. The two depend on each
   * other where fishing comes before spawning.
   */
  public static Action hockeyStick(double fbar, double trigger, double limit) {
    DoubleUnaryOperator rule =
        ssb -> fbar * Math.max(0, Math.min(1, (ssb - limit) / (trigger - limit)));
    return (path, step) -> {
      DoubleUnaryOperator excess =
          tried -> {
            path.change(step, tried);
            return tried - rule.applyAsDouble(path.stock(step));
          };
      path.run(step, 0);
      double highest = rule.applyAsDouble(path.stock(step));
      if (excess.applyAsDouble(highest) > 0) {
        path.change(
            step, new BrentSolver(1e-11, 1e-300, 0).solve(500, excess::applyAsDouble, 0, highest));
      }
      return true;
    };
  }

  /**
   * Keeps a rule's reported catch within some fractions of the last quota. After a closure there is
   * no limit.
   *
   * @param lastQuota if empty, the replicate's reported catch of the year before
   */
  public static Action limited(Action rule, double down, double up, OptionalDouble lastQuota) {
    return new Action() {
      @Override
      public boolean apply(FishedStock path, int step) {
        boolean met = rule.apply(path, step);
        double asked = path.value(step, Reported.CATCH);
        double allowed =
            clamp(
                asked,
                lastQuota.isPresent()
                    ? lastQuota.getAsDouble() / path.reportedShare()
                    : path.value(step - 1, Reported.CATCH));
        return (allowed == asked || Double.isNaN(allowed))
            ? met
            : catchOf(biomass -> allowed).apply(path, step);
      }

      @Override
      public double nominalCatch(double biomass, double lastCatch) {
        return clamp(rule.nominalCatch(biomass, lastCatch), lastQuota.orElse(lastCatch));
      }

      private double clamp(double asked, double last) {
        return last == 0 ? asked : Math.max(last * (1 - down), Math.min(last * (1 + up), asked));
      }
    };
  }

  /** Follows a rule with the efforts that give each fleet its share of the catch in weight. */
  public static Action shared(Action rule, double[] shares) {
    return (path, step) -> {
      double[] efforts = Arrays.stream(shares).map(Math::signum).toArray();
      for (int round = 0; round < 200; round++) {
        for (int fleet = 0; fleet < shares.length; fleet++) {
          path.setEffort(step, fleet, efforts[fleet]);
        }
        boolean met = rule.apply(path, step);
        double total = path.value(step, Reported.CATCH);
        if (!(total > 0)) {
          return met;
        }
        double worst = 0;
        for (int fleet = 0; fleet < shares.length; fleet++) {
          if (shares[fleet] > 0) {
            double ratio = shares[fleet] * total / path.fleetCatch(step, fleet);
            efforts[fleet] *= ratio;
            worst = Math.max(worst, Math.abs(ratio - 1));
          }
        }
        if (worst < 1e-8 || !Double.isFinite(worst)) {
          return met && worst < 1e-8;
        }
      }
      return false;
    };
  }

  private static boolean reach(FishedStock path, int step, String quantity, double target) {
    return target == 0
        || solve(
            fbar -> {
              path.change(step, fbar);
              return path.value(step, quantity) / target - 1;
            });
  }

  /**
   * Finds the Fbar where a rising function is zero, or else the nearer end of the range. The
   * function is last called there.
   *
   * @return whether there is a zero
   */
  public static boolean solve(DoubleUnaryOperator excess) {
    double low = 0;
    double atLow = excess.applyAsDouble(low);
    for (double high = MAX_F / 16; atLow < 0 && high <= MAX_F; high *= 4) {
      atLow = excess.applyAsDouble(high);
      if (atLow >= 0) {
        return Math.abs(
                excess.applyAsDouble(
                    new BrentSolver(1e-11, 1e-300, 0).solve(500, excess::applyAsDouble, low, high)))
            < 1e-7;
      }
      low = high;
    }
    return atLow == 0;
  }
}
