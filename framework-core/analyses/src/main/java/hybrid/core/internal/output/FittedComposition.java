package hybrid.core.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One year's proportions at age of a fleet or a survey.
 *
 * @param given the sample size that the likelihood was given; NaN if it takes none
 * @param effective the sample size that the likelihood estimates; NaN if it reports none
 */
record FittedComposition(
    int year,
    List<Integer> ages,
    List<Double> observed,
    List<Double> predicted,
    double given,
    double effective) {

  /**
   * Returns the size of a multinomial sample that would scatter as much (McAllister and Ianelli
   * 1997).
   */
  double mcAllisterIanelli() {
    return sum(i -> predicted.get(i) * (1 - predicted.get(i)))
        / sum(i -> Math.pow(observed.get(i) - predicted.get(i), 2));
  }

  double observedMeanAge() {
    return sum(i -> ages.get(i) * observed.get(i));
  }

  double predictedMeanAge() {
    return sum(i -> ages.get(i) * predicted.get(i));
  }

  /** Returns the sd of one fish's age. */
  double predictedAgeSd() {
    double mean = predictedMeanAge();
    return Math.sqrt(sum(i -> predicted.get(i) * Math.pow(ages.get(i) - mean, 2)));
  }

  /**
   * Returns the mean sample size at which the errors in mean age have the variance of a multinomial
   * sample's (Francis 2011, method TA1.8). Years keep the ratios of their given sizes.
   */
  static double francis(List<FittedComposition> years) {
    boolean sized = years.stream().allMatch(each -> each.given > 0);
    double[] errors =
        years.stream()
            .mapToDouble(
                each ->
                    (each.observedMeanAge() - each.predictedMeanAge())
                        * Math.sqrt(sized ? each.given : 1)
                        / each.predictedAgeSd())
            .toArray();
    double mean = Arrays.stream(errors).average().orElseThrow();
    double variance =
        Arrays.stream(errors).map(error -> Math.pow(error - mean, 2)).sum() / (errors.length - 1);
    return years.stream().mapToDouble(each -> sized ? each.given : 1).average().orElseThrow()
        / variance;
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, ages.size()).mapToDouble(term).sum();
  }
}
