package hybrid.core.internal.fit;

import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.engine.Point;
import hybrid.core.internal.engine.Solution;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.model.NonFinite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Says in plain words what is wrong with a fit, and what to try. */
public final class Warnings {
  private static final double FAR_FROM_START = 15;

  private Warnings() {}

  public static List<String> of(Fit fit) {
    List<String> warnings = new ArrayList<>();
    Solution solution = fit.solution;
    if (!fit.converged()) {
      warnings.add("Not converged: " + cause(fit));
      if (fit.hasEstimates() && StockSize.unbounded(fit).isPresent()) {
        // Whatever else ran to a boundary only followed the stock's size.
        return warnings;
      }
    } else if (fit.assembly().hasLikelihood()) {
      StockSize.wideIntervals(fit).ifPresent(warnings::add);
    }
    solution.atBoundary().forEach(index -> warnings.add(boundary(fit, index)));
    if (!solution.atCorner().isEmpty()) {
      warnings.add(
          names(fit, solution.atCorner())
              + " is best at a corner of the likelihood, where its gradient is not zero. Standard"
              + " errors are rough there, and may leave its uncertainty out. Look at its profile,"
              + " or choose a smooth option.");
    }
    if (!solution.moot().isEmpty()) {
      warnings.add(
          names(fit, solution.moot())
              + ": without effect while another parameter is at its boundary, and held for the"
              + " standard errors.");
    }
    return warnings;
  }

  private static String boundary(Fit fit, int index) {
    Declarations.Parameter parameter = fit.layout.estimated.get(index);
    boolean up = fit.values()[index] > parameter.typical();
    String limit =
        parameter.domain() == Domain.POSITIVE
            ? (up ? "infinity" : "zero")
            : up ? "1" : parameter.domain() == Domain.PROPORTION ? "zero" : "-1";
    String meaning =
        (up ? fit.declared().atInfinity : fit.declared().atZero).get(parameter.natural());
    return parameter.name()
        + " ran to "
        + limit
        + ", and is held there for the standard errors."
        + (meaning != null
            ? " " + meaning
            : hasOtherGroup(fit, index) ? " Consider sharing it with a neighbouring group." : "");
  }

  /** Returns whether the same parameter is estimated for another group, away from a boundary. */
  private static boolean hasOtherGroup(Fit fit, int index) {
    Name name = fit.layout.estimated.get(index).name();
    return IntStream.range(0, fit.layout.estimated.size())
        .filter(i -> i != index && !fit.solution.atBoundary().contains(i))
        .mapToObj(i -> fit.layout.estimated.get(i).name())
        .anyMatch(
            other ->
                other.source().equals(name.source())
                    && other.key().name().equals(name.key().name()));
  }

  /** Returns why a fit did not converge, with a remedy. */
  public static String cause(Fit fit) {
    Solution solution = fit.solution;
    Point point = solution.point();
    if (point == null) {
      return atStart(fit);
    }
    Optional<String> unbounded = StockSize.unbounded(fit).or(fit::rejection);
    if (unbounded.isPresent()) {
      return unbounded.get();
    }
    int runaway =
        IntStream.range(0, point.states.length)
            .filter(
                i ->
                    fit.declared().states.get(i).isDiffuse()
                        && Math.abs(point.states[i] - fit.declared().states.get(i).value().start())
                            > FAR_FROM_START)
            .findFirst()
            .orElse(solution.singularState());
    if (runaway >= 0) {
      return undetermined(fit, runaway);
    }
    if (!solution.flat().isEmpty()) {
      return "the data do not determine "
          + names(fit, solution.flat())
          + ": the likelihood is flat in that direction. "
          + (solution.flat().stream().anyMatch(i -> hasOtherGroup(fit, i))
              ? "Merge groups, or fix "
              : "Fix ")
          + (solution.flat().size() > 1 ? "one of these" : "it")
          + " or give it a prior under \"parameters\".";
    }
    List<Integer> steepest =
        IntStream.range(0, point.gradient.length)
            .boxed()
            .filter(i -> Math.abs(point.gradient[i]) >= 0.1 * point.maxGradient())
            .sorted(Comparator.comparingDouble(i -> -Math.abs(point.gradient[i])))
            .limit(4)
            .toList();
    return String.format(
        Locale.ROOT,
        "the search stopped without a proper optimum. The largest gradient is %.2g, in %s. Simplify"
            + " that part of the model, or give it other starts or a prior under \"parameters\".",
        point.maxGradient(),
        names(fit, steepest));
  }

  private static String atStart(Fit fit) {
    Optional<String> plugin = NonFinite.pluginAtFault(fit.layout.terms());
    if (plugin.isPresent()) {
      return plugin.get();
    }
    for (Declarations.Term term : fit.layout.terms()) {
      if (!Double.isFinite(term.logDensity().start())) {
        return "the density of "
            + NonFinite.describe(term)
            + " is not finite at the starting values. Look for zero weights or maturities there, or"
            + " an extreme start.";
      }
    }
    if (fit.solution.singularState() >= 0) {
      return undetermined(fit, fit.solution.singularState());
    }
    return "the states have no most likely value at the starting values. Some may lack data: check"
        + " the first year and each restart, or give other starts under \"parameters\".";
  }

  private static String names(Fit fit, List<Integer> indices) {
    return indices.stream()
        .map(i -> fit.layout.estimated.get(i).name().toString())
        .collect(Collectors.joining(", "));
  }

  private static String undetermined(Fit fit, int state) {
    return "the data do not determine the state "
        + fit.declared().states.get(state).name()
        + ", or one that it follows from. Start \"years\" where the data are complete, or merge or"
        + " drop the ages, strata or blocks that have only gaps and zeros.";
  }
}
