package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.model.Reported;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What happened in each replicate, by scenario and year. */
final class Outcomes {
  private static final int WITH_INTERVALS = FutureModel.OUTPUTS.indexOf(Reported.LANDINGS);
  static final int UNDER_LIMIT = FutureModel.OUTPUTS.size();
  static final int MISSED = UNDER_LIMIT + 1;
  static final int REPORTED = MISSED + 1;
  static final int WIDTH = REPORTED + 1;

  /** One scenario in one year. */
  record Case(String scenario, int year) {}

  /**
   * For each case: each output, then the two flags and the reported catch, then each fleet's
   * outputs; each by replicate.
   */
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
    FutureModel.OUTPUTS
        .subList(0, WITH_INTERVALS)
        .forEach(name -> columns.addAll(List.of(name, name + "Lower", name + "Upper")));
    columns.addAll(
        List.of(
            "pUnderLimit",
            "pTargetMissed",
            "replicates",
            "reportedCatch",
            "unreportedCatch",
            Reported.LANDINGS,
            Reported.DISCARDS));
    Table table = new Table(columns);
    boolean split =
        draws.values().stream()
            .anyMatch(values -> !Arrays.equals(values[REPORTED], values[Trajectory.CATCH]));
    draws.forEach(
        (each, values) -> {
          List<Object> cells = new ArrayList<>(List.of(each.scenario, each.year));
          for (int k = 0; k < WITH_INTERVALS; k++) {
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
          double unreported = new Sample(values[Trajectory.CATCH]).median() - reported;
          cells.addAll(List.of(reported, Math.abs(unreported) < 1e-9 * reported ? 0 : unreported));
          for (int k = WITH_INTERVALS; k < UNDER_LIMIT; k++) {
            cells.add(new Sample(values[k]).median());
          }
          table.add(cells.toArray());
        });
    return table;
  }

  /** Returns each fleet's part of the medians, by its mean share, so that the parts add up. */
  Table byFleet(List<String> fleets) {
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("scenario", "year", "fleet"), FutureModel.FLEET_OUTPUTS.stream())
                .toList());
    draws.forEach(
        (each, values) -> {
          int column = WIDTH;
          for (String fleet : fleets) {
            List<Object> cells = new ArrayList<>(List.of(each.scenario, each.year, fleet));
            for (String name : FutureModel.FLEET_OUTPUTS) {
              double[] whole = values[FutureModel.OUTPUTS.indexOf(name)];
              double mean = share(values[column++]);
              cells.add(mean == 0 ? 0 : new Sample(whole).median() * mean / share(whole));
            }
            table.add(cells.toArray());
          }
        });
    return table;
  }

  private static double share(double[] flags) {
    return Arrays.stream(flags).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
