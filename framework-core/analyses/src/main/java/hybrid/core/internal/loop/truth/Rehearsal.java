package hybrid.core.internal.loop.truth;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Declarations;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Refuses a model whose later observations cannot be drawn year by year, or would not reach the
 * data.
 */
final class Rehearsal {
  private Rehearsal() {}

  /**
   * Checks that nothing is drawn before what it depends on, and that the stock does not follow its
   * observations.
   */
  static void checkOrder(OpenProjection projection, Observations observations) {
    Map<Integer, Integer> open = new HashMap<>(projection.stepsOfVariables());
    boolean[] ofStock = projection.usedVariables();
    for (Observations.Step step : observations.steps) {
      for (Observations.Draw draw : step.draws()) {
        open.put(draw.variable(), Integer.MAX_VALUE);
        if (ofStock[draw.variable()]) {
          throw refuse(
              option(draw.term()),
              "the stock depends on one of its later observations",
              "let the stock depend on a state");
        }
      }
    }
    Evaluator evaluator = new Evaluator(observations.recording);
    for (int step = 0; step < observations.steps.size(); step++) {
      int now = step;
      for (Observations.Draw draw : observations.steps.get(step).draws()) {
        if (evaluator.variablesOf(draw.plan(), draw.roots()).stream()
            .anyMatch(variable -> open.getOrDefault(variable, 0) > now)) {
          throw refuse(
              option(draw.term()),
              "what it observes in " + (projection.baseYear() + step) + " depends on a later year",
              "declare each year from earlier ones");
        }
        open.remove(draw.variable());
      }
    }
  }

  /**
   * Fishes at the status quo, and checks that every source that goes on gets values, and that every
   * draw has a place.
   */
  static void checkData(TrueStock truth) {
    TrueRun run = truth.newRun();
    run.begin(1, 0);
    double statusQuo = run.value(Reported.FBAR, truth.lastCatchYear());
    truth.projection.years().forEach(year -> run.take(year, Target.fbar(statusQuo, Actions.MAX_F)));
    run.data(truth.lastYear(), truth.lastYear());
    Set<Cell> placed = new HashSet<>();
    // Two years more take in the sources that are late.
    truth.observed.write(
        new LaterSource.AtHand(
            truth.lastYear() + 2,
            truth.lastYear() + 2,
            cell -> {
              placed.add(cell);
              return 1;
            }));
    Set<Cell> drawn = truth.observations.indexOf.keySet();
    Set<Cell> totals =
        drawn.stream()
            .filter(placed::contains)
            .map(cell -> new Cell(cell.kind(), cell.source(), cell.year(), null, cell.stratum()))
            .collect(Collectors.toSet());
    for (Observations.Step step : truth.observations.steps) {
      for (Observations.Draw draw : step.draws()) {
        if (draw.term() instanceof Declarations.Observed observed
            && !totals.contains(observed.cell())) {
          Cell cell = observed.cell();
          if (!drawn.contains(cell)) {
            throw refuse(
                observed.source(),
                "it does not say how its observations become data",
                "call Model.derive");
          }
          if (!placed.contains(cell) && cell.kind() != Cell.Kind.COVARIATE) {
            throw refuse(
                observed.source(),
                "it observes \""
                    + cell.source()
                    + "\" in "
                    + cell.year()
                    + ", which is not a place in the data",
                "read those values with StockData.rows");
          }
        }
      }
    }
    Set<List<Object>> going = drawn.stream().map(Rehearsal::series).collect(Collectors.toSet());
    Map<List<Object>, Boolean> goesOn = truth.observed.calendar.goesOn;
    for (Declarations.Observed observed : truth.fit().declared().observations) {
      Cell cell = observed.cell();
      if (goesOn.getOrDefault(series(cell), false) && !going.contains(series(cell))) {
        throw refuse(
            observed.source(),
            "it observes \"" + cell.source() + "\" in the fitted years only",
            "observe every value that it is given");
      }
      if (!goesOn.containsKey(series(cell))) {
        throw refuse(
            observed.source(),
            "it observes \"" + cell.source() + "\", which is not a place in the data",
            "read those values with StockData.rows");
      }
    }
    if (run.lostObservations() > 0) {
      throw truth
          .fit()
          .spec()
          .json()
          .refuse(
              "at the status quo F, "
                  + run.lostObservations()
                  + " later observations are not finite, so this cannot be an operating model. Look"
                  + " for a process that runs away.");
    }
  }

  /** Returns a cell's source and kind. The bounds of landings count as landings. */
  static List<Object> series(Cell cell) {
    return List.of(
        cell.source(),
        cell.kind().isCatch() && cell.kind() != Cell.Kind.CATCH ? Cell.Kind.LANDINGS : cell.kind());
  }

  private static String option(Declarations.Term term) {
    return term instanceof Declarations.Observed observed
        ? observed.source()
        : ((Declarations.State) term).name().source();
  }

  private static InputException refuse(String option, String problem, String remedy) {
    return new InputException(
        option,
        problem + ", so this cannot be an operating model. Its author should " + remedy + ".");
  }
}
