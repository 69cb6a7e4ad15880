package hybrid.core.internal.advice;

import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fit;
import java.util.Map;

/**
 * The years of a projection. Its steps count from the base year.
 *
 * @param base the last year whose fishing is the fit's, and so the status quo
 * @param adviceYear the first year of the scenarios; any between the two are intermediate
 * @param biologyOf the fitted year whose biology a later year takes, if not the mean
 */
record Timeline(
    int base, int lastFitted, int adviceYear, int last, Map<Integer, Integer> biologyOf) {
  Timeline(int base, int lastFitted, int adviceYear, int last) {
    this(base, lastFitted, adviceYear, last, Map.of());
  }

  static Timeline of(Fit fit, AdviceSettings settings) {
    int lastFitted = fit.years().last();
    int lastCatch = fit.assembly().lastCatchYear();
    // Averaging over years without catch alone asks for the fishery as the model has it there.
    boolean asFitted =
        settings.intermediate() == null
            && settings.averagingYears() != null
            && settings.averaging(fit).get(0) > lastCatch;
    int adviceYear = settings.adviceYear(fit.assembly());
    return new Timeline(
        asFitted ? lastFitted : lastCatch,
        lastFitted,
        adviceYear,
        adviceYear + settings.years() - 1);
  }

  int step(int year) {
    return year - base;
  }

  /** Returns the years of the results: the last fitted one, and those after it. */
  Span shown() {
    return new Span(lastFitted, last);
  }
}
