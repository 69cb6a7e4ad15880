package hybrid.core.internal.fit;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The positive catches and survey values of a data set, which are what differs between replicates.
 */
final class ObservedValues {
  private ObservedValues() {}

  /** Returns the data with each such value changed, always in the same order. */
  static DataSet map(DataSet data, DoubleUnaryOperator change) {
    DoubleUnaryOperator positive = value -> value > 0 ? change.applyAsDouble(value) : value;
    return data.with(
            tables(data.tables(), positive),
            data.surveys().stream()
                .map(
                    survey ->
                        survey.with(
                            survey.values().stream()
                                .map(row -> row.withValue(positive.applyAsDouble(row.value())))
                                .toList()))
                .toList(),
            landings(data.landings(), positive))
        .withFleets(
            data.fleets().stream()
                .map(
                    fleet ->
                        fleet.with(
                            tables(fleet.tables(), positive), landings(fleet.landings(), positive)))
                .toList());
  }

  static double[] of(DataSet data) {
    DoubleStream.Builder values = DoubleStream.builder();
    map(
        data,
        value -> {
          values.add(value);
          return value;
        });
    return values.build().toArray();
  }

  private static Map<Quantity, AgeTable> tables(
      Map<Quantity, AgeTable> given, DoubleUnaryOperator change) {
    Map<Quantity, AgeTable> tables = new TreeMap<>(given);
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) -> change.applyAsDouble(table.get(year, age))));
    return tables;
  }

  private static List<Landing> landings(List<Landing> given, DoubleUnaryOperator change) {
    return given.stream()
        .map(
            each ->
                new Landing(
                    each.year(),
                    change.applyAsDouble(each.value()),
                    change.applyAsDouble(each.lower()),
                    change.applyAsDouble(each.upper())))
        .toList();
  }
}
