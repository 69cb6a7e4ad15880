package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import java.util.ArrayList;
import java.util.List;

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
    double sum = amounts.stream().mapToDouble(Double::doubleValue).sum();
    List<Expr> logits = continuationLogits(logPredicted);
    String scale = "count in " + sampleSize;
    Expr left = Expr.of(sampleSize);
    for (int i = 0; i < logits.size(); i++) {
      double count = sampleSize * amounts.get(i) / sum;
      // A whole count stays whole, whatever rounding the proportions went through.
      count = Math.abs(count - Math.rint(count)) < 1e-6 ? Math.rint(count) : count;
      Expr observed =
          model.observe(
              Observation.on(scale, cells.get(i), count), Binomial.ofLogit(left, logits.get(i)));
      model.derive(cells.get(i), total.times(observed).dividedBy(sampleSize));
      left = left.minus(observed);
    }
    model.derive(cells.get(logits.size()), total.times(left).dividedBy(sampleSize));
  }
}
