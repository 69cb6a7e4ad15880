package hybrid.core.internal.diagnostics;

import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Mohn's (1999) rho for one quantity, from the peels that converged. */
public record Mohn(double sum, int peels) {
  /** Returns the statistic of every reported series, from the {@link #errors} of each peel. */
  static Map<String, Mohn> of(Fit full, List<Map<String, Double>> errors) {
    Map<String, Mohn> byQuantity = new LinkedHashMap<>();
    full.series().forEach(each -> byQuantity.putIfAbsent(each.quantity(), new Mohn(0, 0)));
    for (Map<String, Double> peel : errors) {
      byQuantity.replaceAll(
          (quantity, mohn) -> {
            double error = peel.getOrDefault(quantity, Double.NaN);
            return Double.isFinite(error) ? new Mohn(mohn.sum + error, mohn.peels + 1) : mohn;
          });
    }
    return byQuantity;
  }

  /** Returns a peel's {@link #error} in every reported series. */
  static Map<String, Double> errors(Fit full, Fit peel) {
    return full.series().stream()
        .map(Estimate::quantity)
        .distinct()
        .collect(Collectors.toMap(quantity -> quantity, quantity -> error(full, peel, quantity)));
  }

  /** Returns the same of the numbers on 1 January at each age; nothing in a model without ages. */
  static List<Double> errorsAtAge(Fit full, Fit peel) {
    if (full.assembly().atAge().isEmpty()) {
      return List.of();
    }
    double[] found = numbers(peel, peel.years().last());
    double[] whole = numbers(full, peel.years().last());
    return IntStream.range(0, whole.length).mapToObj(i -> found[i] / whole[i] - 1).toList();
  }

  /** Returns how far a peel's last estimate lies from the full fit's, as a fraction of that. */
  public static double error(Fit full, Fit peel, String quantity) {
    int year = peel.years().last();
    return peel.value(quantity, year) / full.value(quantity, year) - 1;
  }

  /** Returns the statistic of the numbers on 1 January at each age, in a model with ages. */
  static Table atAge(Fit full, List<List<Double>> peels) {
    double[] last = numbers(full, full.years().last());
    Table table = new Table("quantity", "age", "rho", "peels", "year", "estimate", "adjusted");
    for (int i = 0; i < last.length; i++) {
      int index = i;
      double[] errors =
          peels.stream().mapToDouble(peel -> peel.get(index)).filter(Double::isFinite).toArray();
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
