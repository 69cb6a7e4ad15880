package hybrid.core.internal.simulation;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Survey;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.data.SourceTable;
import hybrid.core.internal.model.Declarations;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Puts drawn values in place of the real ones. A real value that the model left out becomes a gap;
 * a zero stays.
 */
final class SimulatedData {
  private final ModelData model;
  private final Map<Cell, Double> cells;
  private final Set<Cell> written = new HashSet<>();

  SimulatedData(ModelData model, Map<Cell, Double> cells) {
    this.model = model;
    this.cells = cells;
  }

  /** Returns the data, or refuses a model some of whose draws have no place in them. */
  DataSet of(Declarations declared) {
    DataSet real = model.asModelled();
    List<Survey> surveys = real.surveys().stream().map(this::survey).toList();
    DataSet data =
        real.fleets().isEmpty()
            ? real.with(
                tables(ModelFleet.ALL, biology("", real.tables())),
                surveys,
                landings(ModelFleet.ALL))
            : real.with(biology("", real.tables()), surveys, List.of())
                .withSummedFleets(
                    real.fleets().stream()
                        .map(
                            fleet ->
                                fleet.with(
                                    tables(fleet.name(), biology(fleet.name(), fleet.tables())),
                                    landings(fleet.name())))
                        .toList());
    data = data.withCovariates(covariates(real));
    Set<List<Object>> split =
        written.stream()
            .filter(cell -> cell.age() != null)
            .map(SimulatedData::row)
            .collect(Collectors.toSet());
    Map<String, DataTable> others = new TreeMap<>(model.otherTables().with(cells));
    SourceTable.replace(model, others, unpaired(split));
    for (Declarations.Observed observed : declared.observations) {
      Cell cell = observed.cell();
      // A total may stand in the data as its parts at age.
      if (!written.contains(cell)
          && !model.otherTables().holds(cell)
          && !(cell.age() == null && split.contains(row(cell)))) {
        throw new InputException(
            observed.source(),
            "it observes \""
                + cell.source()
                + "\" in "
                + cell.year()
                + ", which is not a place in the data, so its draws would be lost and the model"
                + " cannot be simulated. Its author should read those values with StockData.rows,"
                + " or make them a covariate under \"covariates\".");
      }
    }
    return data.withOtherTables(others);
  }

  /** Returns the surveys' draws in years that have only a total or only a composition. */
  private Map<Cell, Double> unpaired(Set<List<Object>> split) {
    Map<Cell, Double> unpaired = new HashMap<>(cells);
    unpaired
        .keySet()
        .removeIf(
            cell ->
                cell.kind() != Cell.Kind.INDEX
                    || written.contains(cell)
                    || split.contains(row(cell))
                    || !model.readBySource(
                        cell.age() == null ? SourceValues.TOTALS : SourceValues.COMPOSITIONS));
    written.addAll(unpaired.keySet());
    return unpaired;
  }

  private static List<Object> row(Cell cell) {
    return List.of(cell.kind(), cell.source(), cell.year(), cell.stratum());
  }

  private Survey survey(Survey survey) {
    return survey.with(
        survey.values().stream()
            .map(row -> row.withValue(drawn(Cell.index(survey, row), row.value())))
            .filter(row -> !Double.isNaN(row.value()))
            .toList());
  }

  private Map<Quantity, AgeTable> tables(String fleet, Map<Quantity, AgeTable> real) {
    Map<Quantity, AgeTable> tables = new TreeMap<>(real);
    tables.computeIfPresent(
        Quantity.CATCH,
        (quantity, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) ->
                    drawn(new Cell(Cell.Kind.CATCH, fleet, year, age, ""), table.get(year, age))));
    return tables;
  }

  /** A table that is not observed with error stays as it is. */
  private Map<Quantity, AgeTable> biology(String owner, Map<Quantity, AgeTable> real) {
    Map<Quantity, AgeTable> tables = new TreeMap<>(real);
    model
        .biology()
        .of(owner)
        .forEach(
            (quantity, table) ->
                tables.put(
                    quantity,
                    new AgeTable(
                        table.values().years(),
                        table.values().ages(),
                        (year, age) ->
                            drawn(table.cell(year, age), table.values().get(year, age)))));
    return tables;
  }

  private List<Landing> landings(String fleet) {
    List<Landing> landings = new ArrayList<>();
    for (int year : model.fittedYears()) {
      ToDoubleFunction<Cell.Kind> column =
          kind -> drawn(new Cell(kind, fleet, year, null, ""), Double.NaN);
      if (!Double.isNaN(column.applyAsDouble(Cell.Kind.LANDINGS))) {
        landings.add(
            new Landing(
                year,
                column.applyAsDouble(Cell.Kind.LANDINGS),
                column.applyAsDouble(Cell.Kind.LANDINGS_LOWER),
                column.applyAsDouble(Cell.Kind.LANDINGS_UPPER)));
      }
    }
    if (!landings.isEmpty()) {
      model.fleets().stream()
          .filter(each -> each.name().equals(fleet))
          .forEach(
              each ->
                  model.fittedYears().toList().stream()
                      .filter(year -> !each.isActive(year))
                      .forEach(year -> landings.add(new Landing(year, 0, Double.NaN, Double.NaN))));
      landings.sort(Comparator.comparingInt(Landing::year));
    }
    return landings;
  }

  /** A covariate that is not observed with error stays as it is. */
  private Map<String, SortedMap<Integer, Double>> covariates(DataSet real) {
    Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>(real.covariates());
    covariates.replaceAll(
        (name, values) -> {
          SortedMap<Integer, Double> drawn = new TreeMap<>();
          values
              .keySet()
              .forEach(
                  year ->
                      drawn.put(
                          year,
                          drawn(new Cell(Cell.Kind.COVARIATE, name, year, null, ""), Double.NaN)));
          drawn.values().removeIf(value -> value.isNaN());
          return drawn.isEmpty() ? values : drawn;
        });
    return covariates;
  }

  private double drawn(Cell cell, double real) {
    Double value = cells.get(cell);
    if (value == null) {
      return real == 0 ? 0 : Double.NaN;
    }
    written.add(cell);
    return value;
  }
}
