package hybrid.core.internal.loop;

import hybrid.api.loop.PerformanceMeasure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What every procedure is scored by.
 *
 * @param unlike the quantities that the operating models define differently, which have no mixture
 */
record Scoring(
    List<String> models,
    List<Double> weights,
    Periods periods,
    List<PerformanceMeasure> measures,
    Set<String> unlike) {
  /** The name of the operating models' mixture in the results. */
  static final String WEIGHTED = "weighted";

  /** The most pairs of a procedure and an operating model that are scored in one reading. */
  private static final int AT_ONCE = 40;

  /** Returns an operating model's name. The index after the last model's is the mixture. */
  String name(int model) {
    return model == models.size() ? WEIGHTED : models.get(model);
  }

  /** Scores the procedures of a batch of {@link Trials}, by reading its results twice. */
  List<Performance> score(int procedures, Consumer<BiConsumer<Integer, String>> saved) {
    List<Performance> scored = new ArrayList<>();
    while (scored.size() < procedures) {
      int from = scored.size();
      List<Tallies> group =
          Stream.generate(() -> new Tallies(this))
              .limit(Math.min(procedures - from, Math.max(1, AT_ONCE / models.size())))
              .toList();
      for (boolean first : List.of(true, false)) {
        saved.accept(
            (task, text) -> {
              String[] outcomes = text.split(Trials.SEPARATOR, -1);
              for (int i = 0; i < group.size(); i++) {
                Outcome outcome = Outcome.parse(outcomes[from + i]);
                if (first) {
                  group.get(i).count(task % models.size(), task / models.size(), outcome);
                } else {
                  group.get(i).spread(task % models.size(), outcome);
                }
              }
            });
      }
      group.forEach(each -> scored.add(each.finish()));
    }
    return scored;
  }
}
