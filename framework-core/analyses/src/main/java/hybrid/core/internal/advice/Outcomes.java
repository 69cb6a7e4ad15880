package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.model.Reported;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What happened over the replicates, by scenario and year. */
final class Outcomes {
  private static final int WITH_INTERVALS = FutureModel.OUTPUTS.indexOf(Reported.LANDINGS);

  /** A median with its 95% interval. */
  record Spread(double median, double lower, double upper) {}

  /**
   * One scenario in one year.
   *
   * @param spreads of each output, then of the reported catch
   * @param pUnder for each threshold
   * @param pGoal the probability of being at or over the target of the scenario's "rebuild" rule
   * @param byFleet each fleet's part of the medians, by its mean share, so that the parts add up
   */
  record Year(
      List<Spread> spreads,
      List<Double> pUnder,
      double pRebuilt,
      double pGoal,
      double pGrowth,
      double pMissed,
      long replicates,
      List<Double> byFleet) {
    Spread of(String quantity) {
      return spreads.get(FutureModel.OUTPUTS.indexOf(quantity));
    }
  }

  final AdviceTerms terms;

  /** The fleets, if there are several and all variants have the same. */
  final List<String> fleets;

  /** The last year that is fished. The one after it only shows the stock that is left. */
  final int last;

  private final Map<String, Map<Integer, Year>> scenarios = new LinkedHashMap<>();
  private boolean partlyReported;

  /**
   * Summarises a scenario, pooling the replicates of some variants.
   *
   * @param goals each variant's target of the scenario's "rebuild" rule, or NaN
   */
  Outcomes(String name, List<Draws> parts, List<Double> goals) {
    Draws first = parts.get(0);
    terms =
        AdviceTerms.pool(
            parts.stream().map(part -> part.terms).toList(),
            parts.stream().map(part -> part.replicates).toList());
    fleets =
        parts.stream().allMatch(part -> part.fleets.equals(first.fleets))
            ? first.fleets
            : List.of();
    last = first.years.last() - 1;
    Map<Integer, Year> years = new LinkedHashMap<>();
    for (int year : first.years) {
      years.put(year, summarise(parts, goals, year));
      partlyReported |=
          parts.stream()
              .anyMatch(
                  part ->
                      !Arrays.equals(
                          part.column(year, Draws.REPORTED), part.column(year, Trajectory.CATCH)));
    }
    scenarios.put(name, years);
  }

  /** Joins the outcomes of several scenarios into the first of them. */
  static Outcomes join(List<Outcomes> each) {
    Outcomes all = each.get(0);
    for (Outcomes other : each.subList(1, each.size())) {
      all.scenarios.putAll(other.scenarios);
      all.partlyReported |= other.partlyReported;
    }
    return all;
  }

  Year in(String scenario, int year) {
    return requireNonNull(requireNonNull(scenarios.get(scenario)).get(year));
  }

  private Year summarise(List<Draws> parts, List<Double> goals, int year) {
    List<Spread> spreads = new ArrayList<>();
    List<Double> totals = new ArrayList<>();
    for (int k = 0; k <= Draws.REPORTED; k++) {
      int column = k;
      double[] pooled =
          parts.stream()
              .flatMapToDouble(part -> Arrays.stream(part.column(year, column)))
              .toArray();
      Sample sample = new Sample(pooled);
      spreads.add(new Spread(sample.median(), sample.lower(), sample.upper()));
      totals.add(Arrays.stream(pooled).filter(Double::isFinite).sum());
    }
    int width = FutureModel.FLEET_OUTPUTS.size();
    List<Double> byFleet =
        IntStream.range(0, fleets.size() * width)
            .mapToObj(
                k -> {
                  int whole = FutureModel.OUTPUTS.indexOf(FutureModel.FLEET_OUTPUTS.get(k % width));
                  double sum = parts.stream().mapToDouble(part -> part.fleetSum(year, k)).sum();
                  return spreads.get(whole).median * (sum == 0 ? 0 : sum / totals.get(whole));
                })
            .toList();
    double finite = count(parts, year, (part, i) -> true);
    return new Year(
        spreads,
        IntStream.range(0, terms.thresholds().size())
            .mapToObj(
                k ->
                    count(
                            parts,
                            year,
                            (part, i) ->
                                part.stock(year)[i] < part.terms.thresholds().get(k).level())
                        / finite)
            .toList(),
        count(parts, year, (part, i) -> part.stock(year)[i] >= part.terms.rebuildTarget()) / finite,
        count(parts, year, (part, i) -> part.stock(year)[i] >= goals.get(parts.indexOf(part)))
            / finite,
        year == parts.get(0).years.first()
            ? Double.NaN
            : count(parts, year, (part, i) -> part.stock(year)[i] > part.stock(year - 1)[i])
                / finite,
        parts.stream().mapToDouble(part -> part.missed(year)).sum() / finite,
        (long) finite,
        byFleet);
  }

  /** Counts the replicates that have a finite stock and pass a test. */
  private static double count(List<Draws> parts, int year, BiPredicate<Draws, Integer> test) {
    long count = 0;
    for (Draws part : parts) {
      double[] stock = part.stock(year);
      count +=
          IntStream.range(0, stock.length)
              .filter(i -> Double.isFinite(stock[i]) && test.test(part, i))
              .count();
    }
    return (double) count;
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
    scenarios.forEach(
        (name, years) ->
            years.forEach(
                (year, each) -> {
                  if (year > last) {
                    return;
                  }
                  List<Object> cells = new ArrayList<>(List.of(name, year));
                  each.spreads
                      .subList(0, WITH_INTERVALS)
                      .forEach(
                          spread ->
                              cells.addAll(List.of(spread.median, spread.lower, spread.upper)));
                  cells.addAll(List.of(each.pUnder.get(0), each.pMissed, each.replicates));
                  // The parts are those of the median catch, so that they add up to it.
                  double reported =
                      partlyReported ? each.spreads.get(Draws.REPORTED).median : Double.NaN;
                  double unreported = each.of(Reported.CATCH).median - reported;
                  cells.addAll(
                      List.of(reported, Math.abs(unreported) < 1e-9 * reported ? 0 : unreported));
                  cells.addAll(
                      List.of(
                          each.of(Reported.LANDINGS).median, each.of(Reported.DISCARDS).median));
                  table.add(cells.toArray());
                }));
    return table;
  }

  /** Returns each fleet's part of the medians. */
  Table byFleet() {
    int width = FutureModel.FLEET_OUTPUTS.size();
    Table table =
        new Table(
            Stream.concat(
                    Stream.of("scenario", "year", "fleet"), FutureModel.FLEET_OUTPUTS.stream())
                .toList());
    scenarios.forEach(
        (name, years) ->
            years.forEach(
                (year, each) -> {
                  for (int k = 0; k < fleets.size() && year <= last; k++) {
                    List<Object> cells = new ArrayList<>(List.of(name, year, fleets.get(k)));
                    cells.addAll(each.byFleet.subList(k * width, (k + 1) * width));
                    table.add(cells.toArray());
                  }
                }));
    return table;
  }
}
