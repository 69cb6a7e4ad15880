package hybrid.core.internal.fit;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.core.internal.engine.Point;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Judges whether the data tell how large the stock is, and if not, why. */
final class StockSize {
  /** A change in log biomass that should cost some likelihood. */
  private static final double SHIFT = 0.2;

  /** A search that fails with a median Fbar outside these has run away. */
  private static final double LEAST_F = 0.002;

  private static final double MOST_F = 10;

  /** Ratios of an interval's ends: too wide for the last biomass, and for any value at all. */
  private static final double WIDE_SIZE = 100;

  private static final double WIDE = 1000;

  private StockSize() {}

  /** Returns whether a clearly different biomass, last or on average, fits just as well. */
  static boolean isArbitrary(Fit fit) {
    List<Expr> biomass = fit.solution.level().isEmpty() ? List.of() : reported(fit, "biomass");
    if (biomass.isEmpty()) {
      return false;
    }
    Evaluator evaluator = fit.evaluate(biomass);
    double[] here = IntStream.range(0, biomass.size()).mapToDouble(evaluator::value).toArray();
    for (Point point : fit.solution.level()) {
      double[] values = fit.values();
      System.arraycopy(point.fixed, 0, values, 0, point.fixed.length);
      System.arraycopy(point.states, 0, values, point.fixed.length, point.states.length);
      Evaluator there = evaluator.at(values);
      double[] shifts =
          IntStream.range(0, here.length)
              .mapToDouble(k -> Math.log(there.value(k) / here[k]))
              .toArray();
      if (Math.abs(shifts[shifts.length - 1]) > SHIFT
          || Math.abs(Arrays.stream(shifts).sum()) > SHIFT * shifts.length) {
        return true;
      }
    }
    return false;
  }

  /** Returns the cause of a failed fit, if it is that the stock's size has no bound. */
  static Optional<String> unbounded(Fit fit) {
    List<Expr> fbar = reported(fit, "fbar");
    double[] sorted =
        IntStream.range(0, fbar.size()).mapToDouble(fit.evaluate(fbar)::value).sorted().toArray();
    double median = sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    String sign;
    if (median < LEAST_F) {
      sign = "F has run towards zero, and the stock towards infinity";
    } else if (median > MOST_F) {
      sign = "F has run towards infinity, and the stock has shrunk to its catch";
    } else if (isArbitrary(fit)) {
      sign = "a much larger or smaller stock fits the data just as well";
    } else {
      return Optional.empty();
    }
    List<Name> suspects =
        fit.layout.estimated.stream()
            .filter(each -> each.name().source().equals("naturalMortality"))
            .filter(
                each ->
                    fit.declared().priors.stream()
                        .noneMatch(prior -> prior.name().equals(each.name())))
            .map(Declarations.Parameter::name)
            .limit(4)
            .toList();
    return Optional.of(
        "the stock's size has no bound: " + sign + ". " + likelyCause(fit, suspects));
  }

  /** Returns a warning if some intervals of a converged fit span several orders of magnitude. */
  static Optional<String> wideIntervals(Fit fit) {
    int last = fit.years().last();
    Optional<Estimate> size = fit.series("biomass", last).filter(each -> ratio(each) > WIDE_SIZE);
    if (size.isPresent()) {
      return Optional.of(
          "The data do not tell the stock's size: the 95% interval of "
              + span(size.get())
              + ". "
              + likelyCause(fit, tiedTo(fit, size.get())));
    }
    Map<String, List<Estimate>> wide =
        fit.series().stream()
            .filter(
                each ->
                    ratio(each) > WIDE
                        && List.of("ssb", "biomass", "fbar", "recruitment")
                            .contains(each.quantity()))
            .collect(Collectors.groupingBy(Estimate::quantity, TreeMap::new, Collectors.toList()));
    return wide.values().stream()
        .flatMap(List::stream)
        .max(Comparator.comparingDouble(Estimate::logSe))
        .map(
            widest -> {
              List<Name> tied = tiedTo(fit, widest);
              return "The data say next to nothing about "
                  + wide.entrySet().stream()
                      .map(
                          each ->
                              each.getKey()
                                  + " in "
                                  + Span.describe(
                                      each.getValue().stream().map(Estimate::year).toList()))
                      .collect(Collectors.joining("; "))
                  + ": the 95% interval of "
                  + span(widest)
                  + ". "
                  + (tied.isEmpty()
                      ? "The likely cause is that few data bear on those years."
                      : blame(tied));
            });
  }

  private static double ratio(Estimate estimate) {
    return Math.exp(2 * Estimate.Z95 * estimate.logSe());
  }

  private static String span(Estimate estimate) {
    return String.format(
        Locale.ROOT,
        "%s in %d spans %.1f orders of magnitude",
        estimate.quantity(),
        estimate.year(),
        2 * Estimate.Z95 * estimate.logSe() / Math.log(10));
  }

  private static String likelyCause(Fit fit, List<Name> suspects) {
    if (!suspects.isEmpty()) {
      return blame(suspects) + " A known catchability of one survey would also set the size.";
    }
    return fit.assembly().atAge().isPresent()
        ? "The likely cause is that the catch leaves too little mark on the surveys and the ages,"
            + " as when fishing is light or steady, or when selectivity is free to hide old fish."
            + " A fixed value or a prior for one survey's catchability, under \"parameters\","
            + " would set the size."
        : "The likely cause is that no recent and precise survey has a known catchability.";
  }

  private static String blame(List<Name> suspects) {
    return "The likely cause is that the model also estimates "
        + suspects.stream().map(Name::toString).collect(Collectors.joining(", "))
        + ", and the data cannot separate the two. Fix "
        + (suspects.size() > 1 ? "one of these" : "that parameter")
        + " or give it a prior under \"parameters\".";
  }

  /**
   * Returns the parameters that each account for over half of a value's variance. Those of the
   * surveys are left out: catchability follows the stock's size, whatever makes that uncertain.
   */
  private static List<Name> tiedTo(Fit fit, Estimate estimate) {
    List<Name> tied = new ArrayList<>();
    Expr value = fit.reported(estimate.quantity(), estimate.year()).orElseThrow().log();
    for (int i = 0; i < fit.layout.estimated.size(); i++) {
      Declarations.Parameter parameter = fit.layout.estimated.get(i);
      double se = fit.standardError(i);
      if (se > 0 && !parameter.name().source().startsWith("surveys.")) {
        // Two standardised values with correlation r have a sum with variance 2 + 2 r.
        SparseVector gradient =
            fit.evaluate(
                    List.of(
                        value.dividedBy(estimate.logSe()).plus(parameter.working().dividedBy(se))))
                .gradient(0);
        if (Math.pow(fit.posterior().variance(gradient) / 2 - 1, 2) > 0.5) {
          tied.add(parameter.name());
        }
      }
    }
    return tied.subList(0, Math.min(4, tied.size()));
  }

  private static List<Expr> reported(Fit fit, String quantity) {
    return fit.declared().reports.stream()
        .filter(
            each ->
                Estimate.isSeries(each.name().key()) && each.name().key().name().equals(quantity))
        .map(Declarations.Report::value)
        .toList();
  }
}
