package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.Harvest;
import hybrid.api.model.Reported;
import hybrid.api.slots.Recruitment;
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
import java.util.stream.IntStream;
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

  private static final String BEYOND = " up to an Fbar of " + PlainText.number(PerRecruit.MAX_F);

  private final Fit fit;
  private final AdviceSettings settings;

  private final IdentityHashMap<Expr, Integer> roots = new IdentityHashMap<>();
  private final List<Expr> expressions = new ArrayList<>();
  private final Map<String, List<Integer>> series = new HashMap<>();
  private final @Nullable LifeTable lifeTable;
  private final Evaluator evaluator;
  private final int inputs;
  private final int equilibrium;
  private final int[] ownEquilibrium;
  private final int[] equilibriumPlan;
  private final String noEquilibrium;
  private final @Nullable SettledBiology settling;
  private final int lowestYear;
  private String caution = "";
  private double[] biology = new double[0];

  ReferencePoints(Fit fit, AdviceSettings settings) {
    this.fit = fit;
    this.settings = settings;

    FutureData.check(fit, settings);
    for (String quantity :
        Stream.of(
                stockQuantity(),
                fit.assembly().harvest().isPresent() ? Reported.FBAR : "",
                hasAges() ? Reported.RECRUITMENT : "")
            .filter(name -> !name.isEmpty())
            .toList()) {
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
    lifeTable = hasAges() ? new LifeTable(fit, settings, this::root) : null;
    // The one input is SSB per recruit in a life table, and F in a population's own equilibrium.
    Expr parents = Expr.variable(1);
    Optional<Harvest.Equilibrium> own =
        fit.assembly().harvest().flatMap(harvest -> harvest.equilibrium(parents));
    ownEquilibrium =
        own.map(each -> new int[] {root(each.caught()), root(each.stock())}).orElse(new int[0]);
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
    equilibriumPlan =
        evaluator.movedBy(
            inputs,
            evaluator.plan(
                new BitSet(),
                IntStream.concat(IntStream.of(equilibrium), Arrays.stream(ownEquilibrium))
                    .toArray()));
    evaluator.at(Arrays.copyOf(fit.values(), inputs + 1));
    settling = hasAges() ? settled() : null;
    // The least of a draw's years would lie under the estimate in nearly every draw.
    lowestYear =
        Collections.min(
            fit.years().toList(), Comparator.comparingDouble(year -> value(stockQuantity(), year)));
    boolean atBoundary =
        Arrays.stream(evaluator.gradient(equilibrium).indices)
            .filter(fit.solution.atBoundary()::contains)
            .mapToObj(fit.layout.estimated::get)
            .anyMatch(
                each ->
                    !fit.declared().mayBeZero.contains(each.natural())
                        || fit.values()[fit.layout.estimated.indexOf(each)] > each.typical());
    noEquilibrium =
        recruits.isEmpty()
            ? "the recruitment option defines no equilibrium"
            : atBoundary ? AT_BOUNDARY : "";
  }

  /** Returns whether a parameter of the stock-recruit curve ran to its boundary. */
  boolean curveIsAtBoundary() {
    return noEquilibrium.equals(AT_BOUNDARY);
  }

  private @Nullable SettledBiology settled() {
    try {
      return SettledBiology.of(fit, settings);
    } catch (InputException e) {
      caution =
          "Reference points take the mean M and biology of the averaging years, since the model"
              + " cannot be carried into later years ("
              + e.getMessage()
              + ")";
      return null;
    }
  }

  /** Returns what the user must know of how the points were found. */
  Optional<String> caution() {
    return Optional.of(caution).filter(text -> !text.isEmpty());
  }

  boolean hasAges() {
    return fit.assembly().atAge().isPresent();
  }

  /** Returns the series that measures the stock: SSB or biomass. */
  String stockQuantity() {
    return Harvests.stock(fit);
  }

  /** Returns the reference points at these values of the fit's variables. */
  List<Level> at(double[] variables) {
    evaluator.at(Arrays.copyOf(variables, inputs + 1));
    List<Level> levels = new ArrayList<>();
    if (hasAges()) {
      biology =
          settling == null
              ? requireNonNull(lifeTable).recentBiology(evaluator)
              : settling.at(variables);
      levels.addAll(perRecruitLevels(perRecruit()));
    }
    if (hasOwnEquilibrium()) {
      addOwnMsy(levels);
    }
    if (!hasAges()) {
      levels.add(
          new Level(
              "Bmean",
              stockQuantity(),
              mean(
                  stockQuantity(),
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
        .forEach((name, value) -> levels.add(new Level(name, Reported.FBAR, value, "given")));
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
    return requireNonNull(lifeTable).at(evaluator, biology);
  }

  boolean hasOwnEquilibrium() {
    return ownEquilibrium.length > 0;
  }

  /** Returns the catch and the stock at which the population says that an F settles. */
  double[] ownEquilibrium(double fbar) {
    evaluator.set(inputs, fbar);
    evaluator.run(equilibriumPlan);
    return new double[] {evaluator.value(ownEquilibrium[0]), evaluator.value(ownEquilibrium[1])};
  }

  /** Returns the recruitment at equilibrium; NaN where there is none. */
  double equilibriumRecruits(PerRecruit.Totals life) {
    if (settling != null && noEquilibrium.isEmpty()) {
      return settling.recruits(life.parents());
    }
    evaluator.set(inputs, life.parents());
    evaluator.run(equilibriumPlan);
    return noEquilibrium.isEmpty() ? evaluator.value(equilibrium) : Double.NaN;
  }

  /**
   * Returns the points that follow from a life table, with the recruitment of the last call of
   * {@link #at}.
   */
  List<Level> perRecruitLevels(PerRecruit life) {
    List<Level> levels = new ArrayList<>();
    double recruits = mean(Reported.RECRUITMENT, recruitmentYears());

    for (double percent : settings.spr()) {
      double f = life.fAtSpr(percent);
      levels.add(
          level(
              "F" + PlainText.number(percent) + "%",
              Reported.FBAR,
              f,
              "SSB per recruit stays higher" + BEYOND));
      levels.add(
          level(
              "SSB" + PlainText.number(percent) + "%",
              Reported.SSB,
              life.at(f).ssb() * recruits,
              "SSB per recruit stays higher" + BEYOND));
    }
    levels.add(
        level("F0.1", Reported.FBAR, life.fTenth(), "yield per recruit stays steeper" + BEYOND));
    levels.add(
        level(
            "Fmax",
            Reported.FBAR,
            PerRecruit.peak(f -> life.at(f).yield()),
            "yield per recruit has no peak" + BEYOND));
    if (!hasOwnEquilibrium()) {
      addMsy(life, levels);
    }
    return levels;
  }

  private List<Integer> recruitmentYears() {
    return fit.assembly()
        .recruitment()
        .flatMap(Recruitment::currentPeriod)
        .filter(period -> settings.recruitmentYears() == null)
        .map(Span::toList)
        .orElseGet(
            () -> AdviceSettings.yearsOf(settings.recruitmentYears(), fit, "recruitmentYears"));
  }

  private void addOwnMsy(List<Level> levels) {
    double fmsy = PerRecruit.peak(f -> ownEquilibrium(f)[0]);
    String reason = "the equilibrium yield has no peak" + BEYOND;
    double[] settled = ownEquilibrium(fmsy);
    levels.add(level("FMSY", Reported.FBAR, fmsy, reason));
    levels.add(level("BMSY", stockQuantity(), settled[1], reason));
    levels.add(level("MSY", Reported.CATCH, settled[0], reason));
  }

  private void addMsy(PerRecruit life, List<Level> levels) {
    double fmsy = PerRecruit.peak(f -> life.at(f).yield() * equilibriumRecruits(life.at(f)));
    String reason =
        noEquilibrium.isEmpty()
            ? "the stock cannot replace itself, or its yield has no peak" + BEYOND
            : noEquilibrium;
    levels.add(level("FMSY", Reported.FBAR, fmsy, reason));
    levels.add(
        level(
            "BMSY",
            Reported.SSB,
            life.at(fmsy).ssb() * equilibriumRecruits(life.at(fmsy)),
            reason));
    levels.add(
        level(
            "MSY",
            Reported.CATCH,
            life.at(fmsy).yield() * equilibriumRecruits(life.at(fmsy)),
            reason));
  }

  private static Level level(String name, String quantity, double value, String reason) {
    return value > 0 && Double.isFinite(value)
        ? new Level(name, quantity, value, "")
        : new Level(name, quantity, Double.NaN, "does not exist: " + reason);
  }

  private double mean(String quantity, List<Integer> years) {
    return years.stream().mapToDouble(year -> value(quantity, year)).average().orElseThrow();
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
