package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** A yearly level of F that is a fixed effect in each year with a catch. */
final class FreeLevel {
  /** Keeps the sd of the later steps positive where the fitted F never changes. */
  private static final double LEAST_VARIANCE = 1e-4;

  private final Model model;
  private final int lastFitted;
  private final NavigableMap<Integer, Expr> levels = new TreeMap<>();
  private final Expr stepSd;

  FreeLevel(Model model, Parameters parameters, StockData data, Fleet fleet) {
    this.model = model;
    lastFitted = data.fittedYears().last();
    List<Integer> active = data.fittedYears().toList().stream().filter(fleet::isActive).toList();
    List<Integer> withData = fleet.yearsWithData();
    List<Expr> squaredSteps = new ArrayList<>();
    for (int year : active) {
      if (withData.contains(year) && !caughtNothing(fleet, data.ages(), year)) {
        Expr level =
            parameters.positive(
                Key.of("level").in(Integer.toString(year)), Math.exp(AgeGroups.START_LOG_F));
        parameters.explainInfinity(
            level,
            "The catch of "
                + year
                + " takes nearly all the fish. Check it, or use the level \"random-walk\".");
        if (!levels.isEmpty()) {
          squaredSteps.add(level.log().minus(levels.lastEntry().getValue()).squared());
        }
        levels.put(year, level.log());
      }
    }
    if (levels.isEmpty()) {
      throw model.refuse(
          "level",
          "a free F needs a catch, and "
              + fleet.name()
              + " has none in "
              + data.fittedYears()
              + ". Add its catch, or use \"random-walk\".");
    }
    stepSd =
        Expr.sum(squaredSteps)
            .dividedBy(Math.max(1, squaredSteps.size()))
            .plus(LEAST_VARIANCE)
            .sqrt();
    List<Integer> without = active.stream().filter(year -> !levels.containsKey(year)).toList();
    String rule =
        "there is no catch in "
            + Span.describe(without)
            + ", so the level of F there is that of the last year with a catch before it, or else"
            + " of the first.";
    if (without.equals(List.of(lastFitted)) && !withData.contains(lastFitted)) {
      model.note(rule);
    } else if (!without.isEmpty()) {
      model.warn(
          rule
              + " If the fishery was closed, list the years in which it fished under \"fleets\". If"
              + " the catch is unknown, the level \"random-walk\" estimates it.");
    }
  }

  private static boolean caughtNothing(Fleet fleet, Span ages, int year) {
    double[] given =
        DoubleStream.concat(
                fleet.landings().stream()
                    .filter(row -> row.year() == year)
                    .mapToDouble(Landing::value),
                ages.toList().stream().mapToDouble(age -> fleet.numbers().get(year, age)))
            .filter(value -> value >= 0)
            .toArray();
    return given.length > 0 && Arrays.stream(given).allMatch(value -> value == 0);
  }

  /** Declares the next year's log level. */
  Expr next(int year) {
    Expr level =
        Objects.requireNonNullElse(levels.floorEntry(year), levels.firstEntry()).getValue();
    if (year > lastFitted) {
      level = model.state(Key.of("logF").inYear(year), Normal.of(level, stepSd));
      levels.put(year, level);
    }
    return level;
  }
}
