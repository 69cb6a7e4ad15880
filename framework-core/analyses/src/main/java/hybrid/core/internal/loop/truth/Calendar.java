package hybrid.core.internal.loop.truth;

import hybrid.api.data.Cell;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.Declarations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Which of a fit's sources go on, and when. It keeps the notes that say so. */
final class Calendar {
  /** The last year with a real catch. */
  final int lastCatch;

  final int lastFitted;

  /** The last year that can be observed. */
  final int end;

  /** Whether each source and kind of cell that has been planned has later years. */
  final Map<List<Object>, Boolean> goesOn = new HashMap<>();

  private final List<String> going = new ArrayList<>();
  private final List<String> ended = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<Cell> fitted;

  /** One source's later years. It has none if it has ended. */
  record Plan(Cadence cadence, List<Integer> years) {}

  Calendar(Fit fit, int end) {
    lastCatch = fit.assembly().lastCatchYear();
    lastFitted = fit.years().last();
    this.end = end;
    fitted = fit.declared().observations.stream().map(Declarations.Observed::cell).toList();
  }

  /** Returns the years in which some cells of a source are fitted. */
  List<Integer> fittedYears(String source, Predicate<Cell> chosen) {
    return fitted.stream()
        .filter(cell -> cell.source().equals(source) && chosen.test(cell))
        .map(Cell::year)
        .distinct()
        .sorted()
        .toList();
  }

  /** Plans a source that has been observed in some years, at least one. */
  Plan plan(String name, String source, Cell.Kind kind, Collection<Integer> years) {
    // The real years of the catch stay as they are.
    Plan plan =
        kind.isCatch()
            ? plan(name, Cadence.of(years), lastCatch, lastCatch)
            : plan(name, Cadence.of(years), lastFitted, Integer.MIN_VALUE);
    goesOn.merge(List.of(source, kind), !plan.years.isEmpty(), Boolean::logicalOr);
    return plan;
  }

  /** Records that a fleet has closed. */
  void close(String fleet) {
    ended.add("the fishing of " + fleet);
    List.of(Cell.Kind.CATCH, Cell.Kind.LANDINGS)
        .forEach(kind -> goesOn.put(List.of(fleet, kind), false));
  }

  private Plan plan(String name, Cadence cadence, int now, int after) {
    if (!cadence.runsIn(now)) {
      ended.add(name + " (" + cadence.last() + ")");
      return new Plan(cadence, List.of());
    }
    going.add(name + " " + cadence.inWords());
    return new Plan(
        cadence,
        IntStream.rangeClosed(Math.max(after, cadence.last()) + 1, end)
            .filter(cadence::isDue)
            .boxed()
            .toList());
  }

  /**
   * Returns the last year of a source that is at hand. One that had not yet reported in the last
   * fitted year stays that late.
   */
  int lastAtHand(Plan plan, int lastCatchYear, int lastSurveyYear) {
    boolean late = !plan.years.isEmpty() && plan.years.get(0) <= lastFitted;
    return late
        ? Math.min(
            lastSurveyYear, Math.max(lastSurveyYear, lastCatchYear + lastFitted - lastCatch) - 1)
        : lastSurveyYear;
  }

  void note(String text) {
    notes.add(text);
  }

  List<String> notes() {
    List<String> all =
        new ArrayList<>(
            List.of(
                "later years observe " + (going.isEmpty() ? "nothing" : String.join("; ", going))));
    if (!ended.isEmpty()) {
      all.add("these sources have ended, and get no later values: " + String.join("; ", ended));
    }
    all.addAll(notes);
    return all;
  }
}
