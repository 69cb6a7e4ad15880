package hybrid.core.internal.advice;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.settings.Either;
import hybrid.core.internal.fit.Fit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** A fit's data with biology and covariates for later years. */
final class FutureData {
  private FutureData() {}

  static DataSet of(Fit fit, AdviceSettings settings, int laterYears) {
    DataSet data = fit.assembly().data().asModelled();
    int last = fit.years().last();
    List<Integer> averaging = settings.averaging(fit);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.replaceAll(
        (quantity, table) ->
            quantity == Quantity.CATCH
                ? table
                : new AgeTable(
                    new Span(fit.years().first(), last + laterYears),
                    table.ages(),
                    (year, age) ->
                        year <= last
                            ? table.get(year, age)
                            : averaging.stream()
                                .mapToDouble(each -> table.get(each, age))
                                .average()
                                .orElseThrow()));
    settings
        .covariates()
        .forEach(
            (name, rule) -> {
              if (!data.covariates().containsKey(name)
                  || rule.second().filter(List::isEmpty).isPresent()) {
                throw AdviceSettings.refuse(
                    "covariates",
                    "\""
                        + name
                        + "\" must be a covariate of the data, with at least one value. "
                        + InputException.suggest(name, data.covariates().keySet()));
              }
            });
    Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>();
    data.covariates()
        .forEach(
            (name, past) -> {
              Either<AdviceSettings.Future, List<Double>> rule = settings.covariates().get(name);
              List<Integer> from =
                  rule != null && rule.first().equals(Optional.of(AdviceSettings.Future.LAST))
                      ? List.of(last)
                      : averaging;
              List<Double> future =
                  rule != null && rule.second().isPresent()
                      ? rule.second().get()
                      : List.of(
                          from.stream()
                              .mapToDouble(year -> past.getOrDefault(year, Double.NaN))
                              .average()
                              .orElseThrow());
              SortedMap<Integer, Double> values = new TreeMap<>(past.headMap(last + 1));
              for (int step = 0; step < laterYears; step++) {
                values.put(last + 1 + step, future.get(Math.min(step, future.size() - 1)));
              }
              covariates.put(name, values);
            });
    return new DataSet(
        tables,
        data.surveys(),
        data.landings(),
        covariates,
        data.files(),
        data.notes(),
        data.suggestions());
  }
}
