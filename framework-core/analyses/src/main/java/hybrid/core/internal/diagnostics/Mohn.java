package hybrid.core.internal.diagnostics;

import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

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

  /** Returns the statistic of the numbers on 1 January at each age, in a model with ages. */
  static Table atAge(Fit full, List<Refit> peels) {
    List<Fit> fits = peels.stream().flatMap(refit -> refit.fit().stream()).toList();
    List<double[]> found = fits.stream().map(peel -> numbers(peel, peel.years().last())).toList();
    List<double[]> whole = fits.stream().map(peel -> numbers(full, peel.years().last())).toList();
    double[] last = numbers(full, full.years().last());
    Table table = new Table("quantity", "age", "rho", "peels", "year", "estimate", "adjusted");
    for (int i = 0; i < last.length; i++) {
      int index = i;
      double[] errors =
          IntStream.range(0, fits.size())
              .mapToDouble(k -> found.get(k)[index] / whole.get(k)[index] - 1)
              .filter(Double::isFinite)
              .toArray();
      double rho = Arrays.stream(errors).average().orElse(Double.NaN);
      table.add(
          "N",
          full.assembly().data().ages().first() + i,
          rho,
          errors.length,
          full.years().last(),
          last[i],
          last[i] / (1 + rho));
    }
    return table;
  }

  private static double[] numbers(Fit fit, int year) {
    AgeStructure stock = fit.assembly().atAge().orElseThrow();
    List<Expr> numbers =
        fit.assembly().data().ages().toList().stream()
            .map(age -> stock.logN(year, age).exp())
            .toList();
    return IntStream.range(0, numbers.size()).mapToDouble(fit.evaluate(numbers)::value).toArray();
  }

  public double rho() {
    return sum / peels;
  }
}
