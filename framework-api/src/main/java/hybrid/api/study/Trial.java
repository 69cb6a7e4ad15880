package hybrid.api.study;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What one estimator made of one quantity in one replicate. What is not known is NaN.
 *
 * @param assessments the terminal estimates of the successive assessments, the latest first
 * @param rho Mohn's rho of the latest assessment
 * @param rhoSe its bootstrap standard error
 * @param meanRho the mean of rho over all replicates of this scenario
 */
public record Trial(List<Trial.Terminal> assessments, double rho, double rhoSe, double meanRho) {
  /**
   * One assessment's estimate of its last year, with the standard error of its log, and the truth.
   */
  public record Terminal(int year, double estimate, double logSe, double truth) {
    /** Returns how many standard errors the truth lies over the estimate, on the log scale. */
    public double score() {
      return Math.log(truth / estimate) / logSe;
    }
  }

  /** Returns the mean of some function over the assessments. */
  public double mean(ToDoubleFunction<Terminal> function) {
    return assessments.stream().mapToDouble(function).average().orElse(Double.NaN);
  }
}
