package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What happened in each replicate, by scenario and year. */
final class Outcomes {
  static final int UNDER_LIMIT = FutureModel.OUTPUTS.size();
  static final int MISSED = UNDER_LIMIT + 1;
  static final int REPORTED = MISSED + 1;
  static final int WIDTH = REPORTED + 1;

  /** One scenario in one year. */
  record Case(String scenario, int year) {}

  /** For each case: each output, then the two flags and the reported catch; each by replicate. */
  final Map<Case, double[][]> draws = new LinkedHashMap<>();

  /** Pools the first replicates of several outcomes, over the cases that all have. */
  static Outcomes pool(List<Outcomes> parts, List<Integer> counts) {
    Outcomes pooled = new Outcomes();
    for (Case each : parts.get(0).draws.keySet()) {
      if (parts.stream().allMatch(part -> part.draws.containsKey(each))) {
        pooled.draws.put(
            each,
            IntStream.range(0, WIDTH)
                .mapToObj(
                    column ->
                        IntStream.range(0, parts.size())
                            .boxed()
                            .flatMapToDouble(
                                k ->
                                    Arrays.stream(
                                            requireNonNull(parts.get(k).draws.get(each))[column])
                                        .limit(counts.get(k)))
                            .toArray())
                .toArray(double[][]::new));
      }
    }
    return pooled;
  }

  /** Returns medians with 95% intervals. */
  Table table() {
    List<String> columns = new ArrayList<>(List.of("scenario", "year"));
    FutureModel.OUTPUTS.forEach(
        name -> columns.addAll(List.of(name, name + "Lower", name + "Upper")));
    columns.addAll(
        List.of("pUnderLimit", "pTargetMissed", "replicates", "reportedCatch", "unreportedCatch"));
    Table table = new Table(columns);
    boolean split =
        draws.values().stream()
            .anyMatch(values -> !Arrays.equals(values[REPORTED], values[Trajectory.CATCH]));
    draws.forEach(
        (each, values) -> {
          List<Object> cells = new ArrayList<>(List.of(each.scenario, each.year));
          for (int k = 0; k < UNDER_LIMIT; k++) {
            Sample sample = new Sample(values[k]);
            cells.addAll(List.of(sample.median(), sample.lower(), sample.upper()));
          }
          cells.addAll(
              List.of(
                  share(values[UNDER_LIMIT]),
                  share(values[MISSED]),
                  Arrays.stream(values[MISSED]).filter(Double::isFinite).count()));
          // The parts are those of the median catch, so that they add up to it.
          double reported = split ? new Sample(values[REPORTED]).median() : Double.NaN;
          cells.addAll(List.of(reported, new Sample(values[Trajectory.CATCH]).median() - reported));
          table.add(cells.toArray());
        });
    return table;
  }

  private static double share(double[] flags) {
    return Arrays.stream(flags).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
