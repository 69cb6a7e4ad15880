package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.Variables;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reference points of a fit, at its estimates or at any draw of its variables. One thread at a
 * time.
 */
final class ReferencePoints {
  /**
   * One reference point.
   *
   * @param quantity the reported series that it is a level of
   * @param value NaN if it does not exist, and {@code reason} then says why
   */
  record Level(String name, String quantity, double value, String reason) {}

  private static final String AT_BOUNDARY =
      "a parameter of the stock-recruit curve is at its boundary";

  private final Fit fit;
  private final AdviceSettings settings;
  private final List<Integer> averaging;
  private final IdentityHashMap<Expr, Integer> roots = new IdentityHashMap<>();
  private final List<Expr> expressions = new ArrayList<>();
  private final Map<String, List<Integer>> series = new HashMap<>();
  private final Map<List<Integer>, int[]> rates = new HashMap<>();
  private final Evaluator evaluator;
  private final int inputs;
  private final int equilibrium;
  private final int[] equilibriumPlan;
  private final String noEquilibrium;
  private final @Nullable SettledMortality mortality;
  private final int lowestYear;
  private String caution = "";
  private double[] natural = new double[0];

  ReferencePoints(Fit fit, AdviceSettings settings) {
    this.fit = fit;
    this.settings = settings;
    averaging = settings.averaging(fit);
    FutureData.check(fit, settings);
    for (String quantity : hasAges() ? List.of("ssb", "fbar", "recruitment") : List.of("biomass")) {
      series.put(
          quantity,
          fit.years().toList().stream()
              .map(
                  year ->
                      root(
                          fit.reported(quantity, year)
                              .orElseThrow(
                                  () ->
                                      new InputException(
                                          "population",
                                          "it does not report \""
                                              + quantity
                                              + "\", which advice needs. Ask its author."))))
              .toList());
    }
    fit.assembly()
        .atAge()
        .ifPresent(
            stock ->
                averaging.forEach(
                    year ->
                        fit.assembly()
                            .data()
                            .ages()
                            .forEach(
                                age ->
                                    rates.put(
                                        List.of(year, age),
                                        new int[] {
                                          root(stock.fishingMortality(year, age)),
                                          root(stock.naturalMortality(year, age))
                                        }))));
    Expr parents = Expr.variable(1);
    Optional<Expr> recruits =
        fit.assembly().recruitment().flatMap(each -> each.equilibrium(parents));
    equilibrium = root(recruits.orElse(Expr.of(Double.NaN)));
    Variables variables = fit.layout.variables();
    inputs = variables.size();
    evaluator =
        new Evaluator(
            Recording.of(
                new Variables(
                    variables.fixed(),
                    variables.random(),
                    Stream.concat(variables.inputs().stream(), Stream.of(parents)).toList()),
                expressions));
    equilibriumPlan = evaluator.plan(new BitSet(), equilibrium);
    evaluator.at(Arrays.copyOf(fit.values(), inputs + 1));
    mortality = hasAges() ? settled() : null;
    // The least of a draw's years would lie under the estimate in nearly every draw.
    lowestYear =
        Collections.min(
            fit.years().toList(), Comparator.comparingDouble(year -> value(stockQuantity(), year)));
    boolean atBoundary =
        Arrays.stream(evaluator.gradient(equilibrium).indices)
            .anyMatch(fit.solution.atBoundary()::contains);
    noEquilibrium =
        recruits.isEmpty()
            ? "the recruitment option defines no equilibrium"
            : atBoundary ? AT_BOUNDARY : "";
  }

  /** Returns whether a parameter of the stock-recruit curve ran to its boundary. */
  boolean curveIsAtBoundary() {
    return noEquilibrium.equals(AT_BOUNDARY);
  }

  private @Nullable SettledMortality settled() {
    try {
      return SettledMortality.of(fit, settings);
    } catch (InputException e) {
      caution =
          "Reference points take the mean M of the averaging years, since the model cannot be"
              + " carried into later years ("
              + e.getMessage()
              + ")";
      return null;
    }
  }

  private double[] recentMortality() {
    return fit.assembly().data().ages().toList().stream()
        .mapToDouble(
            age ->
                average(year -> evaluator.value(requireNonNull(rates.get(List.of(year, age)))[1])))
        .toArray();
  }

  /** Returns what the user must know of how the points were found. */
  Optional<String> caution() {
    return Optional.of(caution).filter(text -> !text.isEmpty());
  }

  boolean hasAges() {
    return fit.assembly().atAge().isPresent();
  }

  /** Returns the series that measures the stock: SSB, or biomass without ages. */
  String stockQuantity() {
    return hasAges() ? "ssb" : "biomass";
  }

  /** Returns the reference points at these values of the fit's variables. */
  List<Level> at(double[] variables) {
    evaluator.at(Arrays.copyOf(variables, inputs + 1));
    List<Level> levels = new ArrayList<>();
    if (hasAges()) {
      natural = mortality == null ? recentMortality() : mortality.at(variables);
      addPerRecruit(levels);
    } else {
      levels.add(
          new Level(
              "Bmean",
              "biomass",
              mean(
                  "biomass",
                  AdviceSettings.yearsOf(settings.referenceYears(), fit, "referenceYears")),
              ""));
    }
    levels.add(new Level("Bloss", stockQuantity(), value(stockQuantity(), lowestYear), ""));
    levels.removeIf(
        level ->
            settings.fbarReferences().containsKey(level.name)
                || settings.ssbReferences().containsKey(level.name));
    settings
        .fbarReferences()
        .forEach((name, value) -> levels.add(new Level(name, "fbar", value, "given")));
    settings
        .ssbReferences()
        .forEach((name, value) -> levels.add(new Level(name, stockQuantity(), value, "given")));
    return levels;
  }

  /**
   * Returns a series' value at the variables of the last call of {@link #at}; NaN if the model has
   * no such series.
   */
  double value(String quantity, int year) {
    List<Integer> ofYears = series.get(quantity);
    return ofYears == null ? Double.NaN : evaluator.value(ofYears.get(year - fit.years().first()));
  }

  /** Returns the life table at the variables of the last call of {@link #at}. */
  PerRecruit perRecruit() {
    ModelData data = fit.assembly().data();
    List<PerRecruit.Age> ages = new ArrayList<>();
    for (int age : data.ages()) {
      ToDoubleFunction<Quantity> biology =
          quantity -> average(year -> data.table(quantity).get(year, age));
      ages.add(
          new PerRecruit.Age(
              average(
                  year ->
                      evaluator.value(requireNonNull(rates.get(List.of(year, age)))[0])
                          / value("fbar", year)),
              natural[age - data.ages().first()],
              biology.applyAsDouble(Quantity.MATURITY)
                  * biology.applyAsDouble(Quantity.STOCK_WEIGHT),
              biology.applyAsDouble(Quantity.CATCH_WEIGHT),
              biology.applyAsDouble(Quantity.PROP_F),
              biology.applyAsDouble(Quantity.PROP_M),
              age > 0));
    }
    return new PerRecruit(ages, fit.assembly().atAge().orElseThrow().hasPlusGroup());
  }

  /** Returns the recruitment at equilibrium; NaN where there is none. */
  double equilibriumRecruits(PerRecruit.Totals life) {
    evaluator.set(inputs, life.parents());
    evaluator.run(equilibriumPlan);
    return noEquilibrium.isEmpty() ? evaluator.value(equilibrium) : Double.NaN;
  }

  private void addPerRecruit(List<Level> levels) {
    PerRecruit life = perRecruit();
    double recruits =
        mean(
            "recruitment",
            AdviceSettings.yearsOf(settings.recruitmentYears(), fit, "recruitmentYears"));
    String beyond = " up to an Fbar of " + PlainText.number(PerRecruit.MAX_F);
    for (double percent : settings.spr()) {
      double f = life.fAtSpr(percent);
      levels.add(
          level(
              "F" + PlainText.number(percent) + "%",
              "fbar",
              f,
              "SSB per recruit stays higher" + beyond));
      levels.add(
          level(
              "SSB" + PlainText.number(percent) + "%",
              "ssb",
              life.at(f).ssb() * recruits,
              "SSB per recruit stays higher" + beyond));
    }
    levels.add(level("F0.1", "fbar", life.fTenth(), "yield per recruit stays steeper" + beyond));
    levels.add(
        level(
            "Fmax",
            "fbar",
            PerRecruit.peak(f -> life.at(f).yield()),
            "yield per recruit has no peak" + beyond));
    double fmsy = PerRecruit.peak(f -> life.at(f).yield() * equilibriumRecruits(life.at(f)));
    String reason =
        noEquilibrium.isEmpty()
            ? "the stock cannot replace itself, or its yield has no peak" + beyond
            : noEquilibrium;
    levels.add(level("FMSY", "fbar", fmsy, reason));
    levels.add(
        level("BMSY", "ssb", life.at(fmsy).ssb() * equilibriumRecruits(life.at(fmsy)), reason));
    levels.add(
        level("MSY", "catch", life.at(fmsy).yield() * equilibriumRecruits(life.at(fmsy)), reason));
  }

  private static Level level(String name, String quantity, double value, String reason) {
    return value > 0 && Double.isFinite(value)
        ? new Level(name, quantity, value, "")
        : new Level(name, quantity, Double.NaN, "does not exist: " + reason);
  }

  private double mean(String quantity, List<Integer> years) {
    return years.stream().mapToDouble(year -> value(quantity, year)).average().orElseThrow();
  }

  private double average(IntToDoubleFunction byYear) {
    double sum = 0;
    for (int year : averaging) {
      sum += byYear.applyAsDouble(year);
    }
    return sum / averaging.size();
  }

  private int root(Expr expression) {
    return roots.computeIfAbsent(
        expression,
        key -> {
          expressions.add(key);
          return expressions.size() - 1;
        });
  }
}
