package hybrid.core.internal.diagnostics;

import hybrid.core.internal.fit.Fit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Mohn's (1999) rho for one quantity, from the peels that converged. */
public record Mohn(double sum, int peels) {
  /** Returns the statistic of every reported series. The list holds peel 1, 2 and so on. */
  public static Map<String, Mohn> of(Fit full, List<Refit> peels) {
    Map<String, Mohn> byQuantity = new LinkedHashMap<>();
    full.series().forEach(each -> byQuantity.putIfAbsent(each.quantity(), new Mohn(0, 0)));
    for (Refit refit : peels) {
      refit
          .fit()
          .ifPresent(
              peel ->
                  byQuantity.replaceAll(
                      (quantity, mohn) -> {
                        double error = error(full, peel, quantity);
                        return Double.isFinite(error)
                            ? new Mohn(mohn.sum + error, mohn.peels + 1)
                            : mohn;
                      }));
    }
    return byQuantity;
  }

  /** Returns how far a peel's last estimate lies from the full fit's, as a fraction of that. */
  public static double error(Fit full, Fit peel, String quantity) {
    int year = peel.years().last();
    return peel.value(quantity, year) / full.value(quantity, year) - 1;
  }

  public double rho() {
    return sum / peels;
  }
}
