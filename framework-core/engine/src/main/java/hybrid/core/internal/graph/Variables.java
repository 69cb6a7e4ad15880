package hybrid.core.internal.graph;

import hybrid.api.math.Expr;
import java.util.Arrays;
import java.util.List;

/**
 * The leaves of a model. They are numbered in this order: fixed effects, random effects, inputs.
 */
public record Variables(List<Expr> fixed, List<Expr> random, List<Expr> inputs) {
  public int size() {
    return fixed.size() + random.size() + inputs.size();
  }

  public Expr get(int index) {
    int state = index - fixed.size();
    return state < 0
        ? fixed.get(index)
        : state < random.size() ? random.get(state) : inputs.get(state - random.size());
  }

  /** Returns every variable's starting value. */
  public double[] starts() {
    double[] values = new double[size()];
    Arrays.setAll(values, k -> get(k).start());
    return values;
  }
}
