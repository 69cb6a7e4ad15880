package hybrid.core.internal.loop;

import hybrid.core.internal.loop.scores.Score;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One procedure's tuning. The values lie on a lattice, of which a coarse grid is tried first, and
 * then the nearer and nearer neighbours of the best. All meet the same random numbers.
 */
final class Search {
  final String procedure;
  final Tuning tuning;
  private final double level;
  private final NavigableMap<Integer, Performance> tried = new TreeMap<>();

  Search(String procedure, Tuning tuning, double level) {
    this.procedure = procedure;
    this.tuning = tuning;
    this.level = level;
  }

  /** Returns the lattice points of a round, of which the first is 0. */
  List<Integer> points(int round) {
    if (round == 0) {
      return IntStream.range(0, tuning.values()).mapToObj(i -> i << tuning.refinements()).toList();
    }
    if (round > tuning.refinements()) {
      return List.of();
    }
    int step = 1 << (tuning.refinements() - round);
    return best().stream()
        .flatMap(best -> Stream.of(best - step, best + step))
        .filter(point -> point >= 0 && point <= lastPoint())
        .toList();
  }

  double value(int point) {
    double low = tuning.range().get(0);
    return new BigDecimal(
            low + (tuning.range().get(1) - low) * point / lastPoint(), new MathContext(12))
        .doubleValue();
  }

  /** Takes the performances at a round's points, in their order. */
  void record(int round, Iterator<Performance> scored) {
    points(round).forEach(point -> tried.put(point, scored.next()));
  }

  /** Returns the performance at the best value; empty if none passes. */
  Optional<Performance> tuned() {
    return best().map(tried::get);
  }

  void addRows(Table table) {
    tried.forEach(
        (point, each) ->
            table.add(
                procedure,
                tuning.path(),
                value(point),
                Shapes.word(tuning.under()),
                risk(each).value(),
                risk(each).se(),
                each.yield().value(),
                each.yield().se(),
                Mse.passes(risk(each).value(), level),
                best().equals(Optional.of(point))));
  }

  /** Says so if nothing passes, or if a better value may lie outside the range. */
  Optional<String> warning() {
    String subject = "Tuning \"" + procedure + "\": ";
    if (best().isEmpty()) {
      double lowest =
          tried.values().stream().mapToDouble(each -> risk(each).value()).min().orElseThrow();
      return Optional.of(
          subject
              + "none of the "
              + tried.size()
              + " values of "
              + tuning.path()
              + " in "
              + tuning.range()
              + " passes. The lowest risk 3 is "
              + PlainText.number(lowest)
              + ". Widen the range, or change the procedure.");
    }
    return best()
        .filter(point -> point == 0 || point == lastPoint())
        .map(
            point ->
                subject
                    + "the best value of "
                    + tuning.path()
                    + ", "
                    + PlainText.number(value(point))
                    + ", is at the end of its range. A wider range may hold a better one.");
  }

  /** Of values with the same yield, the one with the least risk is best. */
  private Optional<Integer> best() {
    return tried.entrySet().stream()
        .filter(each -> Mse.passes(risk(each.getValue()).value(), level))
        .max(
            Map.Entry.comparingByValue(
                Comparator.comparingDouble((Performance each) -> each.yield().value())
                    .thenComparingDouble(each -> -risk(each).value())))
        .map(Map.Entry::getKey);
  }

  private Score risk(Performance performance) {
    return performance.risk(
        tuning.under() == Tuning.Under.ALL ? performance.worstModel() : performance.mixture());
  }

  private int lastPoint() {
    return (tuning.values() - 1) << tuning.refinements();
  }
}
