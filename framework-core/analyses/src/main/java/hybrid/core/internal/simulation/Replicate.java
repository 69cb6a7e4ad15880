package hybrid.core.internal.simulation;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import hybrid.api.model.Observation;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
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
        if (observed.observation().scale().equals(Observation.LOG)) {
          cells.put(observed.cell(), value < observed.observation().limit() ? 0 : Math.exp(value));
        }
      } else if (term instanceof Declarations.State state
          && !state.isDiffuse()
          && Objects.requireNonNullElse(state.name().key().year(), ALL_YEARS) >= firstNewYear) {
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
    return new Replicate(dataFrom(layout.assembly.data(), cells), truth);
  }

  /**
   * Puts the drawn values in place of the real ones. A real value that the model left out becomes a
   * gap; a zero stays.
   */
  private static DataSet dataFrom(ModelData model, Map<Cell, Double> cells) {
    DataSet real = model.asModelled();
    Fleet fleet = model.fleets().get(0);
    Map<Quantity, AgeTable> tables = new TreeMap<>(real.tables());
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) ->
                    drawn(cells, Cell.catchAtAge(fleet, year, age), table.get(year, age))));
    List<Survey> surveys =
        real.surveys().stream()
            .map(
                survey ->
                    survey.with(
                        survey.values().stream()
                            .map(
                                row ->
                                    row.withValue(
                                        drawn(cells, Cell.index(survey, row), row.value())))
                            .filter(row -> !Double.isNaN(row.value()))
                            .toList()))
            .toList();
    List<Landing> landings = new ArrayList<>();
    for (int year : model.fittedYears()) {
      ToDoubleFunction<Cell.Kind> column =
          kind -> cells.getOrDefault(Cell.landings(kind, fleet, year), Double.NaN);
      if (!Double.isNaN(column.applyAsDouble(Cell.Kind.LANDINGS))) {
        landings.add(
            new Landing(
                year,
                column.applyAsDouble(Cell.Kind.LANDINGS),
                column.applyAsDouble(Cell.Kind.LANDINGS_LOWER),
                column.applyAsDouble(Cell.Kind.LANDINGS_UPPER)));
      }
    }
    return real.with(tables, surveys, landings);
  }

  private static double drawn(Map<Cell, Double> cells, Cell cell, double real) {
    return cells.getOrDefault(cell, real == 0 ? 0 : Double.NaN);
  }

  /** Returns the true value of each reported quantity. */
  public Map<Name, Double> reported(Declarations declared) {
    Map<Name, Double> values = new LinkedHashMap<>();
    declared.reports.forEach(report -> values.put(report.name(), truth.of(report.value())));
    return values;
  }
}
