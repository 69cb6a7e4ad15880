package hybrid.core.internal.loop.truth;

import hybrid.api.data.InputException;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Refuses a model whose later observations bring parameters that were not estimated, or change what
 * was fitted.
 */
final class SamePast {
  /** An option's state, or its observations of one cell. */
  private record Place(String option, Object what) {}

  private SamePast() {}

  static void check(Fit fit, OpenProjection projection, Observations observations) {
    Layout layout = projection.layout();
    Set<Name> known =
        fit.declared().parameters.stream()
            .filter(each -> !fit.layout.dropped.contains(each))
            .map(Declarations.Parameter::name)
            .collect(Collectors.toSet());
    boolean[] observed = observations.recording.usedVariables();
    for (int i = 0; i < layout.estimated.size(); i++) {
      Name name = layout.estimated.get(i).name();
      if (observed[i] && !known.contains(name)) {
        throw new InputException(
            name.source(),
            "observing later years needs the parameter "
                + name
                + ", which the fit did not estimate, so this cannot be an operating model. Let"
                + " those years share a parameter with fitted ones.");
      }
    }
    int last = projection.baseYear();
    Map<Place, Double> now = densities(layout, layout.starts(fit.valuesByName()), last);
    densities(fit.layout, fit.values(), last)
        .forEach(
            (place, fitted) -> {
              if (!(Math.abs(now.getOrDefault(place, Double.NaN) - fitted)
                  <= 1e-6 * (1 + Math.abs(fitted)))) {
                throw new InputException(
                    place.option,
                    "what it declares for the fitted years changes when later years are observed,"
                        + " so this cannot be an operating model. Its author should standardise,"
                        + " and choose groups, from StockData.fittedYears only.");
              }
            });
  }

  /**
   * Returns the log densities up to the last year with a real catch, after which F is no longer the
   * fit's.
   */
  private static Map<Place, Double> densities(Layout layout, double[] values, int last) {
    Assignment at = new Assignment();
    IntStream.range(0, values.length).forEach(i -> at.set(layout.variables().get(i), values[i]));
    Map<Place, Double> densities = new LinkedHashMap<>();
    for (Declarations.Term term : layout.terms()) {
      if (term instanceof Declarations.Observed observed && observed.cell().year() <= last) {
        densities.merge(
            new Place(observed.source(), observed.cell()), at.of(term.logDensity()), Double::sum);
      } else if (term instanceof Declarations.State state
          && Objects.requireNonNullElse(state.name().key().year(), last) <= last) {
        densities.put(new Place(state.name().source(), state.name()), at.of(term.logDensity()));
      }
    }
    return densities;
  }
}
