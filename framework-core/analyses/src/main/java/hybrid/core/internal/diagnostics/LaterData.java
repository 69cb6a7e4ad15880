package hybrid.core.internal.diagnostics;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.settings.Strata;
import hybrid.core.internal.data.LaterObservations;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.SourceTable;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.CovariateProcess;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Catalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What a peel is given of the years that it predicts. */
record LaterData(Fit full, Fit peel, boolean keepCatch, boolean unknownCovariates) {
  private static final String CATCH = "catch at age";
  private static final String LANDINGS = "landings";

  /** Returns whether one of the {@link #inputs} is the catch. */
  static boolean isCatch(String input) {
    return input.equals(CATCH) || input.equals(LANDINGS);
  }

  /** Declares the peel's model again, with some later years. */
  DeclaredModel declare(Catalog catalog, int ahead) {
    DataSet data = keepCatch ? withCatch(withSurveys()) : withSurveys();
    Map<String, CovariateProcess> processes = new HashMap<>();
    if (unknownCovariates) {
      Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>(data.covariates());
      covariates.replaceAll((name, values) -> forecast(name, values, ahead, processes));
      data = data.withCovariates(covariates);
    }
    Optional<LaterObservations> observed =
        keepCatch
            ? Optional.of(
                new LaterObservations(
                    peel.assembly().data(), peel.assembly().lastCatchYear(), false))
            : Optional.empty();
    return ModelBuilder.assemble(
        catalog, peel.spec(), data, ModelBuilder.Purpose.hindcast(ahead, processes, observed));
  }

  /**
   * Names the real data of the later years that a declared model uses. A table of biology counts
   * only if it changes in those years.
   */
  Set<String> inputs(DeclaredModel longer) {
    ModelData data = longer.data();
    Set<String> inputs = new HashSet<>();
    longer.declared().observations.stream()
        .map(Declarations.Observed::cell)
        .filter(cell -> keepCatch && cell.kind().isCatch() && cell.year() > origin())
        .forEach(cell -> inputs.add(cell.kind() == Cell.Kind.CATCH ? CATCH : LANDINGS));
    data.covariateNames().stream()
        .filter(name -> !unknownCovariates && data.covariates().isGivenAfter(name, origin()))
        .forEach(name -> inputs.add("covariate " + name));
    Span later = new Span(origin() + 1, data.years().last());
    Stream.concat(
            Stream.of(data.raw().tables()), data.raw().fleets().stream().map(FleetData::tables))
        .forEach(
            tables ->
                tables.forEach(
                    (quantity, table) -> {
                      if (quantity != Quantity.CATCH
                          && data.uses(quantity)
                          && changes(table, later)) {
                        inputs.add("table " + quantity.tableName());
                      }
                    }));
    // A peel cuts the tables of observations, but not others, such as that of known sds.
    peel.data()
        .otherTables()
        .forEach(
            (name, table) -> {
              if (data.uses(name) && reaches(table, later)) {
                inputs.add("table " + name);
              }
            });
    return inputs;
  }

  /** Names the parameters that are free in a declared model, and that the peel does not have. */
  Set<String> newParameters(DeclaredModel longer) {
    Set<Name> had =
        peel.declared().parameters.stream()
            .map(Declarations.Parameter::name)
            .collect(Collectors.toSet());
    return longer.declared().parameters.stream()
        .filter(each -> !each.working().isConstant() && !had.contains(each.name()))
        .map(each -> each.name().toString())
        .collect(Collectors.toSet());
  }

  private int origin() {
    return peel.years().last();
  }

  private static boolean changes(AgeTable table, Span later) {
    return table.yearsWithData().stream()
        .filter(later::contains)
        .anyMatch(
            year ->
                table.ages().toList().stream()
                    .anyMatch(
                        age ->
                            Double.compare(table.get(year, age), table.get(year - 1, age)) != 0));
  }

  private static boolean reaches(DataTable table, Span later) {
    int column = table.indexOf("year");
    List<String> years = later.toList().stream().map(String::valueOf).toList();
    return column >= 0
        && table.rows().stream()
            .anyMatch(
                row ->
                    column < row.size()
                        && years.contains(row.get(column).strip().replaceFirst("\\.0*$", "")));
  }

  /**
   * Returns a covariate with its expected values in place of the later ones. Unless the spec models
   * it, it goes on as an AR(1) that is fitted to its last run of known values.
   */
  private SortedMap<Integer, Double> forecast(
      String name,
      SortedMap<Integer, Double> values,
      int ahead,
      Map<String, CovariateProcess> processes) {
    SortedMap<Integer, Double> known = new TreeMap<>(values.headMap(origin() + 1));
    if (known.isEmpty()) {
      return known;
    }
    int last = known.lastKey();
    int first = last;
    while (known.containsKey(first - 1)) {
      first--;
    }
    double[] run =
        known.tailMap(first).values().stream().mapToDouble(Double::doubleValue).toArray();
    CovariateProcess process = CovariateProcess.fitted(run, last, StatUtils.mean(run));
    if (process.sd() > 0 && Strata.find(name, peel.spec().covariates().keySet()).isEmpty()) {
      processes.put(name, process);
    }
    double expected = run[run.length - 1];
    for (int year = last + 1; year <= origin() + ahead; year++) {
      expected = process.next(Expr.of(expected)).start();
      if (year > origin()) {
        known.put(year, expected);
      }
    }
    return known;
  }

  /** Adds the later values of each survey, at the ages and in the strata that the peel has seen. */
  private DataSet withSurveys() {
    List<Survey> surveys = new ArrayList<>();
    for (Survey early : peel.data().surveys()) {
      Set<Cell> seen =
          early.values().stream()
              .filter(row -> peel.years().contains(row.year()))
              .map(row -> Hindcast.series(Cell.index(early, row)))
              .collect(Collectors.toSet());
      surveys.add(
          early.with(
              Stream.concat(
                      early.values().stream(),
                      full.data().surveys().get(surveys.size()).values().stream()
                          .filter(
                              row ->
                                  row.year() > origin()
                                      && seen.contains(Hindcast.series(Cell.index(early, row)))))
                  .toList()));
    }
    return peel.data().with(peel.data().tables(), surveys, peel.data().landings());
  }

  /** Puts back the catch at age, the landings and the reported compositions of every fleet. */
  private DataSet withCatch(DataSet cut) {
    DataSet whole = full.data();
    List<FleetData> fleets = new ArrayList<>();
    for (FleetData early : cut.fleets()) {
      FleetData fleet = whole.fleets().get(fleets.size());
      fleets.add(early.with(withCatch(early.tables(), fleet.tables()), fleet.landings()));
    }
    Map<String, DataTable> others = new TreeMap<>(cut.otherTables());
    SourceTable.restoreCatch(full.assembly().data(), others);
    return cut.with(withCatch(cut.tables(), whole.tables()), cut.surveys(), whole.landings())
        .withOtherTables(others)
        .withFleets(fleets);
  }

  private static Map<Quantity, AgeTable> withCatch(
      Map<Quantity, AgeTable> cut, Map<Quantity, AgeTable> whole) {
    Map<Quantity, AgeTable> tables = new TreeMap<>(cut);
    tables.computeIfPresent(Quantity.CATCH, (quantity, table) -> whole.get(quantity));
    return tables;
  }
}
