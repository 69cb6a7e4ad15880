package hybrid.core.internal.simulation;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.model.Observation;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.random.RandomGenerator;

/** One simulated data set, and the values of everything behind it. */
public record Replicate(DataSet data, Assignment truth) {
  /** For {@link #draw}: every state is new. */
  public static final int ALL_YEARS = Integer.MIN_VALUE;

  /** For {@link #draw}: no state is new. */
  public static final int NO_YEARS = Integer.MAX_VALUE;

  /**
   * Draws new observations, and new states from a year on. Diffuse states keep their values.
   *
   * @param values the variables of the layout
   */
  public static Replicate draw(
      Layout layout, double[] values, int firstNewYear, RandomGenerator random) {
    Assignment truth = new Assignment();
    int known = layout.estimated.size() + layout.assembly.declared().states.size();
    for (int i = 0; i < known; i++) {
      truth.set(layout.variables().get(i), values[i]);
    }
    Map<Cell, Double> cells = new HashMap<>();
    for (Declarations.Term term : layout.assembly.declared().sequence) {
      if (term instanceof Declarations.Observed observed) {
        double value = term.distribution().draw(random, truth);
        truth.set(term.value(), value);
        if (observed.observation().scale().equals(Observation.PLAIN)) {
          cells.put(observed.cell(), value);
        } else if (observed.observation().scale().equals(Observation.LOG)) {
          cells.put(observed.cell(), value < observed.observation().limit() ? 0 : Math.exp(value));
        }
      } else if (term instanceof Declarations.State state
          && !state.isDiffuse()
          && (layout.assembly.declared().missing.contains(state.value())
              || Objects.requireNonNullElse(state.name().key().year(), ALL_YEARS)
                  >= firstNewYear)) {
        truth.set(term.value(), term.distribution().draw(random, truth));
      }
    }
    layout.assembly.declared().derived.forEach((cell, value) -> cells.put(cell, truth.of(value)));
    for (Declarations.Observed observed : layout.assembly.declared().observations) {
      Double value = cells.get(observed.cell());
      if (value == null || !Double.isFinite(value)) {
        throw new InputException(
            observed.source(),
            value == null
                ? "the plugin does not say how its observations become data, so it cannot be"
                    + " simulated. Its author should call Model.derive."
                : "a simulated value in "
                    + observed.cell().year()
                    + " is not finite: the processes ran away. Keep the fitted states, or use"
                    + " smaller sds.");
      }
    }
    return new Replicate(
        new SimulatedData(layout.assembly.data(), cells).of(layout.assembly.declared()), truth);
  }

  /** Returns the true value of each reported quantity. */
  public Map<Name, Double> reported(Declarations declared) {
    Map<Name, Double> values = new LinkedHashMap<>();
    declared.reports.forEach(report -> values.put(report.name(), truth.of(report.value())));
    return values;
  }

  /** Refuses a model that cannot be simulated, before any work is spent on it. */
  public static void check(Layout layout, double[] values) {
    draw(layout, values, NO_YEARS, new Random(1));
  }
}
