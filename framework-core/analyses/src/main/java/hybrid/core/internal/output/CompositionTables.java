package hybrid.core.internal.output;

import hybrid.api.data.Cell;
import hybrid.api.model.AgeSeries;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The tables of proportions at age, observed against predicted, and of their sample sizes. */
final class CompositionTables {
  /** The quantity that a likelihood of proportions may report, for each year or for all. */
  static final String EFFECTIVE = "effectiveSampleSize";

  private final Fit fit;
  private final Map<Cell, String> fittedBy = new HashMap<>();
  private final List<Estimate> effective;
  private final Table proportions =
      new Table("source", "kind", "year", "age", "observed", "predicted");
  private final Table pooled = new Table("source", "kind", "age", "observed", "predicted");
  private final Table sizes =
      new Table(
          "source",
          "kind",
          "year",
          "given",
          "effective",
          "mcAllisterIanelli",
          "observedMeanAge",
          "predictedMeanAge");
  private final Table summary =
      new Table("source", "kind", "years", "given", "effective", "mcAllisterIanelli", "francis");

  private CompositionTables(Fit fit) {
    this.fit = fit;
    fit.declared().observations.forEach(each -> fittedBy.put(each.cell(), each.source()));
    effective = fit.estimates(key -> key.name().equals(EFFECTIVE));
  }

  /** Returns the tables by their files' names. */
  static Map<String, Table> of(Fit fit) {
    if (fit.declared().compositions.isEmpty()) {
      return Map.of();
    }
    CompositionTables tables = new CompositionTables(fit);
    Set<Cell> done = new HashSet<>();
    fit.declared().compositions.forEach(series -> tables.add(series, done));
    Map<String, Table> files = new LinkedHashMap<>();
    files.put("compositions.csv", tables.proportions);
    files.put("pooled-compositions.csv", tables.pooled);
    files.put("sample-sizes.csv", tables.sizes);
    files.put("sample-size-summary.csv", tables.summary);
    return files;
  }

  private void add(AgeSeries series, Set<Cell> done) {
    // An age that is in no year's likelihood may have no prediction.
    List<Integer> ages =
        series.ages().stream()
            .filter(
                age ->
                    series.years().stream()
                        .map(year -> series.cell(year, age))
                        .anyMatch(
                            cell ->
                                fittedBy.containsKey(cell)
                                    || fit.declared().derived.containsKey(cell)))
            .toList();
    Map<Integer, Cell> fitted = new TreeMap<>();
    for (int year : series.years()) {
      ages.stream()
          .map(age -> series.cell(year, age))
          .filter(fittedBy::containsKey)
          .findFirst()
          .filter(done::add)
          .ifPresent(cell -> fitted.put(year, cell));
    }
    Evaluator at =
        fit.evaluate(
            fitted.keySet().stream()
                .flatMap(
                    year ->
                        present(series, year, ages).stream()
                            .map(age -> series.logPredicted(year, age)))
                .toList());
    List<FittedComposition> years = new ArrayList<>();
    int position = 0;
    for (Cell cell : fitted.values()) {
      int year = cell.year();
      List<Integer> present = present(series, year, ages);
      String option = Objects.requireNonNull(fittedBy.get(cell));
      years.add(
          new FittedComposition(
              year,
              present,
              shares(present.stream().mapToDouble(age -> series.observed(year, age)).toArray()),
              shares(
                  IntStream.range(position, position + present.size())
                      .mapToDouble(k -> Math.exp(at.value(k)))
                      .toArray()),
              fit.declared()
                  .sampleSizes
                  .getOrDefault(option, Map.of())
                  .getOrDefault(year, Double.NaN),
              effective(option, year)));
      position += present.size();
    }
    fitted.values().stream()
        .findFirst()
        .ifPresent(cell -> write(cell.source(), Shapes.word(cell.kind()), years));
  }

  private static List<Integer> present(AgeSeries series, int year, List<Integer> ages) {
    return ages.stream().filter(age -> !Double.isNaN(series.observed(year, age))).toList();
  }

  private static List<Double> shares(double[] amounts) {
    double sum = Arrays.stream(amounts).sum();
    return Arrays.stream(amounts).mapToObj(amount -> amount / sum).toList();
  }

  private double effective(String option, int year) {
    return effective.stream()
        .filter(
            each ->
                each.name().source().equals(option)
                    && Objects.requireNonNullElse(each.name().key().year(), year) == year)
        .mapToDouble(Estimate::value)
        .findFirst()
        .orElse(Double.NaN);
  }

  private void write(String source, String kind, List<FittedComposition> years) {
    Map<Integer, Double> observed = new TreeMap<>();
    Map<Integer, Double> predicted = new TreeMap<>();
    for (FittedComposition each : years) {
      for (int i = 0; i < each.ages().size(); i++) {
        proportions.add(
            source,
            kind,
            each.year(),
            each.ages().get(i),
            each.observed().get(i),
            each.predicted().get(i));
        observed.merge(each.ages().get(i), each.observed().get(i) / years.size(), Double::sum);
        predicted.merge(each.ages().get(i), each.predicted().get(i) / years.size(), Double::sum);
      }
      sizes.add(
          source,
          kind,
          each.year(),
          each.given(),
          each.effective(),
          each.mcAllisterIanelli(),
          each.observedMeanAge(),
          each.predictedMeanAge());
    }
    observed.forEach((age, share) -> pooled.add(source, kind, age, share, predicted.get(age)));
    summary.add(
        source,
        kind,
        years.size(),
        mean(years, FittedComposition::given),
        mean(years, FittedComposition::effective),
        1 / mean(years, each -> 1 / each.mcAllisterIanelli()),
        FittedComposition.francis(years));
  }

  private static double mean(
      List<FittedComposition> years, ToDoubleFunction<FittedComposition> value) {
    return years.stream().mapToDouble(value).average().orElseThrow();
  }
}
