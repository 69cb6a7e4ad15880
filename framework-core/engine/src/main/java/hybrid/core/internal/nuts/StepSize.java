package hybrid.core.internal.nuts;

/** Tunes a step size towards a rate of acceptance, by Hoffman and Gelman's dual averaging. */
final class StepSize {
  private static final double SHRINKAGE = 0.05;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  private final double target;
  private final double logStart;
  private double meanShortfall;
  private double logCurrent;
  private double logAverage;
  private int count;

  StepSize(double start, double target) {
    this.target = target;
    logStart = Math.log(start);
    logCurrent = logStart;
    logAverage = logStart;
  }

  void learn(double acceptance) {
    count++;
    meanShortfall += (target - acceptance - meanShortfall) / (count + DELAY);
    logCurrent = logStart - Math.sqrt(count) / SHRINKAGE * meanShortfall;
    logAverage += (logCurrent - logAverage) * Math.pow(count, -FORGETTING);
  }

  /** Returns the size to try next. */
  double trial() {
    return Math.exp(logCurrent);
  }

  /** Returns the size to keep. */
  double settled() {
    return Math.exp(logAverage);
  }
}
