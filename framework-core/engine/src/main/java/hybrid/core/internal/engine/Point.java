package hybrid.core.internal.engine;

/**
 * The Laplace objective at some fixed effects, with the mode there. Its arrays are never changed.
 */
public final class Point {
  public final double[] fixed;
  public final double[] states;
  public final double nll;
  public final double[] gradient;

  Point(double[] fixed, double[] states, double nll, double[] gradient) {
    this.fixed = fixed;
    this.states = states;
    this.nll = nll;
    this.gradient = gradient;
  }

  public double maxGradient() {
    double largest = 0;
    for (double element : gradient) {
      largest = Math.max(largest, Math.abs(element));
    }
    return largest;
  }
}
