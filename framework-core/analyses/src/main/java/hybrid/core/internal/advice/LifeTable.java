package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Fleet;
import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Reported;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An age-structured fit's mean rates and biology over some years, at any values of its variables.
 */
final class LifeTable {
  /**
   * One fleet at one age: its place among the fleets, the root of its selectivity, and its mean
   * share of F before spawning.
   */
  private record Part(int index, int selectivity, double propF) {}

  private record Age(List<Part> fleets, double propM, boolean isParent) {}

  private final List<Age> ages = new ArrayList<>();
  private final boolean plusGroup;
  private final int[] recent;

  /** Records what it needs through {@code root}, which numbers an expression. */
  LifeTable(Fit fit, AdviceSettings settings, ToIntFunction<Expr> root) {
    this(fit, settings.biology(fit), settings.fishery(fit), fit.years().last(), root);
  }

  /**
   * Takes selectivity from {@code years}, for the fleets that are open in the year {@code last}.
   */
  LifeTable(
      Fit fit,
      List<Integer> biologyYears,
      List<Integer> years,
      int last,
      ToIntFunction<Expr> root) {
    AgeStructure stock = fit.assembly().atAge().orElseThrow();
    ModelData data = fit.assembly().data();
    plusGroup = stock.hasPlusGroup();
    Map<Integer, List<Expr>> byYear =
        biologyYears.stream()
            .collect(Collectors.toMap(year -> year, year -> YearBiology.of(fit.assembly(), year)));
    recent =
        IntStream.range(0, requireNonNull(byYear.get(biologyYears.get(0))).size())
            .map(
                k ->
                    root.applyAsInt(
                        mean(biologyYears, year -> requireNonNull(byYear.get(year)).get(k))))
            .toArray();
    Map<Integer, Expr> fbar =
        years.stream()
            .collect(
                Collectors.toMap(
                    year -> year, year -> fit.reported(Reported.FBAR, year).orElseThrow()));
    // As in a projection, a fleet that has closed stays closed, and a new one counts from its
    // start.
    List<Fleet> fleets = data.fleets().stream().filter(fleet -> fleet.isActive(last)).toList();
    List<Fleet> closed = data.fleets().stream().filter(fleet -> !fleets.contains(fleet)).toList();
    Map<Fleet, List<Integer>> own = new HashMap<>();
    for (Fleet fleet : fleets) {
      List<Integer> fished = years.stream().filter(fleet::isActive).toList();
      own.put(fleet, fished.isEmpty() ? List.of(last) : fished);
    }
    IntFunction<Expr> total =
        year ->
            fbar.containsKey(year)
                ? requireNonNull(fbar.get(year))
                : fit.reported(Reported.FBAR, year).orElseThrow();
    Expr scale =
        closed.isEmpty() && own.values().stream().allMatch(years::equals)
            ? Expr.of(1)
            : Expr.sum(
                fleets.stream()
                    .map(
                        fleet ->
                            mean(
                                requireNonNull(own.get(fleet)),
                                year ->
                                    fit.declared()
                                        .reported(
                                            Key.of(Reported.FBAR).in(fleet.name()).inYear(year))
                                        .orElseGet(() -> total.apply(year))
                                        .dividedBy(total.apply(year))))
                    .toList());
    for (int age : data.ages()) {
      ToDoubleFunction<AgeTable> biology =
          table ->
              biologyYears.stream()
                  .mapToDouble(year -> table.get(year, age))
                  .average()
                  .orElseThrow();
      ages.add(
          new Age(
              fleets.stream()
                  .map(
                      fleet ->
                          new Part(
                              data.fleets().indexOf(fleet),
                              root.applyAsInt(
                                  mean(
                                          requireNonNull(own.get(fleet)),
                                          year ->
                                              stock
                                                  .fishingMortality(fleet, year, age)
                                                  .dividedBy(total.apply(year)))
                                      .dividedBy(scale)),
                              biology.applyAsDouble(fleet.table(Quantity.PROP_F))))
                  .toList(),
              biology.applyAsDouble(data.table(Quantity.PROP_M)),
              age > 0));
    }
  }

  /**
   * Returns the life of a recruit, with the biology as given. Each fleet's biology counts by its F.
   */
  PerRecruit at(Evaluator values, double[] settled) {
    YearBiology biology = new YearBiology(settled, ages.size());
    List<PerRecruit.Age> life = new ArrayList<>();
    for (Age age : ages) {
      double selectivity = 0;
      double weight = 0;
      double early = 0;
      for (Part fleet : age.fleets) {
        double part = values.value(fleet.selectivity);
        selectivity += part;
        weight += part * biology.catchWeight(fleet.index, life.size());
        early += part * fleet.propF;
      }
      double per = selectivity > 0 ? 1 / selectivity : 0;
      life.add(
          new PerRecruit.Age(
              selectivity,
              biology.natural(life.size()),
              biology.spawningWeight(life.size()),
              weight * per,
              early * per,
              age.propM,
              age.isParent));
    }
    return new PerRecruit(life, plusGroup);
  }

  /** Returns the means over the years, in the order of {@link YearBiology}. */
  double[] recentBiology(Evaluator values) {
    return Arrays.stream(recent).mapToDouble(values::value).toArray();
  }

  private static Expr mean(List<Integer> years, IntFunction<Expr> value) {
    return Expr.sum(years.stream().map(value::apply).toList()).dividedBy(years.size());
  }
}
