package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.data.Span;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/**
 * Proportions at age, declared one age at a time as that age's share of what the younger ages left.
 */
public final class Composition {
  private Composition() {}

  /** Returns log(x[i] / sum of later x), for every element but the last, given the logs of x. */
  public static List<Expr> continuationLogits(List<Expr> logAmounts) {
    List<Expr> logits = new ArrayList<>();
    Expr older = logAmounts.get(logAmounts.size() - 1);
    for (int i = logAmounts.size() - 2; i >= 0; i--) {
      Expr logit = logAmounts.get(i).minus(older);
      logits.add(0, logit);
      older = older.plus(logit.log1pExp());
    }
    return logits;
  }

  /**
   * Declares a multinomial sample as a chain of binomials.
   *
   * @param cells where the amounts at age stand in the data
   * @param amounts the observed amounts, of which only the proportions count
   * @param logPredicted the logs of the predicted amounts
   * @param total what the cells sum to when simulated
   */
  public static void multinomial(
      Model model,
      int sampleSize,
      List<Cell> cells,
      List<Double> amounts,
      List<Expr> logPredicted,
      Expr total) {
    multinomial(model, (double) sampleSize, cells, amounts, logPredicted, total);
  }

  /**
   * Declares a multinomial sample whose size need not be whole. A simulation draws the whole fish
   * in it.
   */
  public static void multinomial(
      Model model,
      double sampleSize,
      List<Cell> cells,
      List<Double> amounts,
      List<Expr> logPredicted,
      Expr total) {
    double sum = amounts.stream().mapToDouble(Double::doubleValue).sum();
    List<Expr> logits = continuationLogits(logPredicted);
    String scale =
        "count in " + BigDecimal.valueOf(sampleSize).stripTrailingZeros().toPlainString();
    double drawn = Math.floor(sampleSize + 1e-6);
    Expr perFish = total.dividedBy(Math.max(1, drawn));
    Expr left = Expr.of(sampleSize);
    for (int i = 0; i < logits.size(); i++) {
      double count = sampleSize * amounts.get(i) / sum;
      // A whole count stays whole, whatever rounding the proportions went through.
      count = Math.abs(count - Math.rint(count)) < 1e-6 ? Math.rint(count) : count;
      Expr observed =
          model.observe(
              Observation.on(scale, cells.get(i), count), Binomial.ofLogit(left, logits.get(i)));
      model.derive(cells.get(i), perFish.times(observed));
      left = left.minus(observed);
    }
    model.derive(
        cells.get(logits.size()), perFish.times(left.minus(sampleSize - drawn).max(Expr.of(0))));
  }

  /** Declares a multinomial sample for each year that has a size. */
  public static void multinomial(
      Model model, AgeSeries series, SortedMap<Integer, Double> sampleSizes) {
    List<Integer> ages = series.ages();
    sampleSizes.forEach(
        (year, size) ->
            multinomial(
                model,
                size,
                ages.stream().map(age -> series.cell(year, age)).toList(),
                ages.stream().map(age -> series.observed(year, age)).toList(),
                ages.stream().map(age -> series.logPredicted(year, age)).toList(),
                series.total(year)));
  }

  /**
   * Returns the years that have proportions, with no gap and not only zeros. The user is told of
   * the others.
   */
  public static List<Integer> completeYears(Model model, AgeSeries series) {
    if (series.ages().size() < 2) {
      throw model.refuse(
          "",
          "proportions need at least two ages, and "
              + series.source()
              + " has "
              + series.ages().size()
              + ". Use another likelihood.");
    }
    List<Integer> complete = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (int year : series.years()) {
      double sum = series.ages().stream().mapToDouble(age -> series.observed(year, age)).sum();
      (sum > 0 ? complete : skipped).add(year);
    }
    if (!skipped.isEmpty()) {
      model.note("years with a gap or with only zeros are left out: " + Span.describe(skipped));
    }
    return complete;
  }
}
