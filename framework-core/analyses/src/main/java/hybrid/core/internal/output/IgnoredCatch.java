package hybrid.core.internal.output;

import hybrid.api.data.Cell;
import hybrid.api.data.Landing;
import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Warns of a known total catch that a fit neither uses nor comes near. */
final class IgnoredCatch {
  private static final double FAR = 1.5;

  /** A year with ages is fitted, with error, so its total may stray further. */
  private static final double FAR_WITH_AGES = 3;

  private IgnoredCatch() {}

  static List<String> of(Fit fit) {
    if (!fit.hasEstimates() || fit.assembly().atAge().isEmpty()) {
      return List.of();
    }
    Set<Integer> aged = new HashSet<>();
    Set<Integer> fitted = new HashSet<>();
    for (Declarations.Observed each : fit.declared().observations) {
      if (each.cell().kind().isCatch()) {
        (each.cell().kind() == Cell.Kind.CATCH ? aged : fitted).add(each.cell().year());
      }
    }
    List<Landing> known = fit.data().landings().stream().filter(row -> row.value() > 0).toList();
    ToDoubleFunction<Landing> ratio = row -> fit.value("catch", row.year()) / row.value();
    ToDoubleFunction<Landing> distance = row -> Math.abs(Math.log(ratio.applyAsDouble(row)));
    List<Landing> missed =
        known.stream()
            .filter(row -> fit.years().contains(row.year()) && !fitted.contains(row.year()))
            .filter(
                row ->
                    distance.applyAsDouble(row)
                        > Math.log(aged.contains(row.year()) ? FAR_WITH_AGES : FAR))
            .toList();
    List<String> warnings = new ArrayList<>();
    missed.stream()
        .max(Comparator.comparingDouble(distance))
        .ifPresent(
            worst ->
                warnings.add(
                    "The known total catch is not fitted in "
                        + Span.describe(missed.stream().map(Landing::year).toList())
                        + ", and the estimate is far from it: "
                        + PlainText.number(ratio.applyAsDouble(worst))
                        + " times the known catch in "
                        + worst.year()
                        + (aged.contains(worst.year())
                            ? ". Unless the model is meant to add unreported catch, check the"
                                + " units, and the fit to the catch at age."
                            : ". Add a likelihood for the landings of the years without ages to"
                                + " \"catch\".")));
    List<Integer> later =
        known.stream().map(Landing::year).filter(year -> year > fit.years().last()).toList();
    if (!later.isEmpty() && fit.spec().range("years").filter(range -> !range.isOpen()).isEmpty()) {
      warnings.add(
          "The fit ends in "
              + fit.years().last()
              + ", although the total catch of "
              + Span.describe(later)
              + " is known. To use it, give \"years\" a later end and fit the landings.");
    }
    return warnings;
  }
}
