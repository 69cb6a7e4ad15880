package hybrid.core.internal.advice;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.settings.Either;
import hybrid.api.settings.Strata;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.CovariateProcess;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A fit's data with biology and covariates for later years.
 *
 * @param processes the covariates whose later values are drawn; the data hold their expected values
 */
record FutureData(DataSet data, Map<String, CovariateProcess> processes) {
  /**
   * Extends the data.
   *
   * @param settled whether each covariate goes at once to the level that it has in the long run
   */
  static FutureData of(
      Fit fit,
      AdviceSettings settings,
      int laterYears,
      boolean settled,
      Map<Integer, Integer> biologyOf) {
    DataSet data = fit.assembly().data().asModelled();
    int last = fit.years().last();
    List<Integer> averaging = settings.biology(fit);
    List<Integer> fishery = settings.fishery(fit);
    // A table that is observed with error stays as it is, since its own option carries it on.
    BiFunction<String, Map<Quantity, AgeTable>, Map<Quantity, AgeTable>> extend =
        (owner, past) -> {
          Map<Quantity, AgeTable> tables = new TreeMap<>(past);
          tables.replaceAll(
              (quantity, table) ->
                  quantity == Quantity.CATCH
                          || fit.assembly().data().biology().of(owner).containsKey(quantity)
                      ? table
                      : new AgeTable(
                          new Span(fit.years().first(), last + laterYears),
                          table.ages(),
                          (year, age) ->
                              year <= last
                                  ? table.get(year, age)
                                  : (quantity == Quantity.LANDED_FRACTION
                                          ? fishery
                                          : biologyOf.containsKey(year)
                                              ? List.of(biologyOf.get(year))
                                              : averaging)
                                      .stream()
                                          .mapToDouble(each -> table.get(each, age))
                                          .average()
                                          .orElseThrow()));
          return tables;
        };
    check(fit, settings);
    Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>();
    Map<String, CovariateProcess> processes = new LinkedHashMap<>();
    data.covariates()
        .forEach(
            (name, known) -> {
              List<Double> given = given(settings.covariates().get(name), known, averaging, last);
              double level = given.isEmpty() ? mean(known, averaging) : given.get(given.size() - 1);
              SortedMap<Integer, Double> values = new TreeMap<>(known.headMap(last + 1));
              boolean drawn = given.isEmpty() && !settled && known.containsKey(last);
              CovariateProcess process =
                  drawn ? process(known, last, level) : new CovariateProcess(last, level, 0, 0);
              for (int year = last + 1; year <= last + laterYears; year++) {
                int index = year - last - 1;
                values.put(
                    year,
                    year <= process.lastKnown()
                        ? known.get(year)
                        : !settled && index < given.size()
                            ? given.get(index)
                            : process.next(Expr.of(values.getOrDefault(year - 1, level))).start());
              }
              covariates.put(name, values);
              if (Strata.find(name, fit.spec().covariates().keySet()).isPresent()) {
                // Its own option carries it on, unless its future is set.
                if (!given.isEmpty()) {
                  processes.put(name, new CovariateProcess(last + laterYears, level, 0, 0));
                }
              } else if (process.sd() > 0) {
                processes.put(name, process);
              }
            });
    return new FutureData(
        data.with(extend.apply("", data.tables()), data.surveys(), data.landings())
            .withCovariates(covariates)
            .withFleets(
                data.fleets().stream()
                    .map(
                        fleet ->
                            fleet.with(
                                extend.apply(fleet.name(), fleet.tables()), fleet.landings()))
                    .toList()),
        processes);
  }

  /** Refuses a future for a covariate that the data do not have. */
  static void check(Fit fit, AdviceSettings settings) {
    Set<String> names = fit.data().covariates().keySet();
    settings
        .covariates()
        .forEach(
            (name, rule) -> {
              if (!names.contains(name) || rule.second().filter(List::isEmpty).isPresent()) {
                throw AdviceSettings.refuse(
                    "covariates",
                    "\""
                        + name
                        + "\" must be a covariate of the data, with at least one value. "
                        + InputException.suggest(name, names));
              }
            });
  }

  /** Returns the values that a rule sets; none if the covariate follows its own process. */
  private static List<Double> given(
      @Nullable Either<AdviceSettings.Future, List<Double>> rule,
      SortedMap<Integer, Double> known,
      List<Integer> averaging,
      int last) {
    return rule == null
        ? List.of()
        : rule.second()
            .orElseGet(
                () ->
                    switch (rule.first().orElseThrow()) {
                      case MEAN -> List.of(mean(known, averaging));
                      case LAST -> List.of(mean(known, List.of(last)));
                      case AR1 -> List.of();
                    });
  }

  /** Fits the process to the run of known values that holds the last fitted year. */
  private static CovariateProcess process(
      SortedMap<Integer, Double> known, int last, double level) {
    int from = last;
    int to = last;
    while (known.containsKey(from - 1)) {
      from--;
    }
    while (known.containsKey(to + 1)) {
      to++;
    }
    return CovariateProcess.fitted(
        known.subMap(from, to + 1).values().stream().mapToDouble(Double::doubleValue).toArray(),
        to,
        level);
  }

  private static double mean(SortedMap<Integer, Double> known, List<Integer> years) {
    return years.stream()
        .mapToDouble(year -> known.getOrDefault(year, Double.NaN))
        .average()
        .orElseThrow();
  }
}
