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
                        int year = peel.years().last();
                        double error = peel.value(quantity, year) / full.value(quantity, year) - 1;
                        return Double.isFinite(error)
                            ? new Mohn(mohn.sum + error, mohn.peels + 1)
                            : mohn;
                      }));
    }
    return byQuantity;
  }

  public double rho() {
    return sum / peels;
  }
}
