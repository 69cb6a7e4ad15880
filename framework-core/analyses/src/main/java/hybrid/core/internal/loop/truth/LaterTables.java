package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.data.GivenTable;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The tables by age and the landings of the stock, or of one fleet. */
final class LaterTables {
  private final String owner;
  private final String source;
  private final Calendar calendar;
  private final Factors factors;
  private final Map<Quantity, AgeTable> projected;
  private final Map<Quantity, GivenTable> modelled;
  private final Map<Quantity, Calendar.Plan> plans = new TreeMap<>();
  private final Map<Quantity, AgeTable> standIns = new TreeMap<>();
  private final List<Landing> real;
  private final List<Landing> later = new ArrayList<>();
  private final boolean closed;

  /**
   * The landings over catch numbers times weights, where only the numbers are fitted; otherwise
   * NaN.
   */
  private double landedRatio = Double.NaN;

  /**
   * Plans the later years.
   *
   * @param owner the fleet's name, or empty for the stock and for all the catch
   * @param projected the tables as a projection has them
   */
  LaterTables(
      String owner,
      Map<Quantity, AgeTable> projected,
      List<Landing> landings,
      Fit fit,
      Calendar calendar,
      Factors factors) {
    this.owner = owner;
    this.projected = projected;
    this.calendar = calendar;
    this.factors = factors;
    source = owner.isEmpty() ? ModelFleet.ALL : owner;
    modelled = fit.assembly().data().biology().of(owner);
    Optional<ModelFleet> fleet =
        fit.assembly().data().catchSources().stream()
            .filter(each -> each.owner().equals(owner))
            .findFirst();
    closed = fleet.filter(each -> !each.isActive(calendar.end)).isPresent();
    modelled.forEach(
        (quantity, table) ->
            plan(
                quantity,
                calendar.plan(
                    "the table " + table.name(),
                    table.name(),
                    Cell.Kind.BIOLOGY,
                    table.values().yearsWithData())));
    List<Integer> weighed =
        fleet.isEmpty()
            ? List.of()
            : calendar.fittedYears(
                source, cell -> cell.kind().isCatch() && cell.kind() != Cell.Kind.CATCH);
    // Landings that the fit took from numbers times weights are written out, since later ones join
    // them.
    real =
        (landings.isEmpty() && !weighed.isEmpty() ? fleet.orElseThrow().landings() : landings)
            .stream().filter(row -> row.year() <= calendar.lastCatch).toList();
    if (closed) {
      calendar.close(source);
    } else if (fleet.isPresent()) {
      planCatch(weighed, fit);
    }
  }

  private void planCatch(List<Integer> weighed, Fit fit) {
    String of = owner.isEmpty() ? "" : " of " + owner;
    List<Integer> aged = calendar.fittedYears(source, cell -> cell.kind() == Cell.Kind.CATCH);
    if (!aged.isEmpty() && projected.containsKey(Quantity.CATCH)) {
      plan(Quantity.CATCH, calendar.plan("the catch at age" + of, source, Cell.Kind.CATCH, aged));
    } else if (fit.data().tables().containsKey(Quantity.CATCH)) {
      calendar.note(
          "the operating model fits no catch at age" + of + ", so there is none in later years");
    }
    if (!weighed.isEmpty()) {
      Landing like =
          real.stream()
              .filter(row -> weighed.contains(row.year()))
              .reduce((first, second) -> second)
              .orElseThrow(
                  () ->
                      new InputException(
                          "the operating model",
                          "it fits landings"
                              + of
                              + " that are not in the data, so later ones cannot be simulated. Add"
                              + " a landings table."));
      calendar
          .plan("the landings" + of, source, Cell.Kind.LANDINGS, weighed)
          .years()
          .forEach(year -> later.add(new Landing(year, like.value(), like.lower(), like.upper())));
    } else if (!real.isEmpty()) {
      landedRatio =
          real.stream()
              .filter(row -> row.year() > calendar.lastCatch - Cadence.RECENT)
              .mapToDouble(row -> row.value() / weight(projected, row.year()))
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      calendar.note(
          "the operating model does not fit the landings"
              + of
              + (Double.isNaN(landedRatio)
                  ? ", so there are none in later years"
                  : ", so later ones are catch numbers times weights, times the recent ratio of "
                      + PlainText.number(landedRatio)));
    }
  }

  /** Each age's stand-in is its latest positive value, if it has been observed of late. */
  private void plan(Quantity quantity, Calendar.Plan plan) {
    AgeTable table = requireNonNull(projected.get(quantity));
    List<Integer> years =
        table.yearsWithData().stream()
            .filter(year -> year <= plan.cadence().last())
            .sorted(Comparator.reverseOrder())
            .toList();
    AgeTable like =
        new AgeTable(
            new Span(0, 0),
            table.ages(),
            (any, age) ->
                years.stream()
                        .limit(Cadence.RECENT)
                        .allMatch(year -> Double.isNaN(table.get(year, age)))
                    ? Double.NaN
                    : years.stream()
                        .mapToDouble(year -> table.get(year, age))
                        .filter(value -> value > 0)
                        .findFirst()
                        .orElse(0));
    plans.put(quantity, plan);
    standIns.put(
        quantity,
        plan.years().isEmpty()
            ? table
            : new AgeTable(
                new Span(table.years().first(), calendar.end),
                table.ages(),
                (year, age) ->
                    plan.years().contains(year) ? like.get(0, age) : table.get(year, age)));
  }

  /** Returns catch numbers times weights, or NaN if a year has no numbers. */
  private static double weight(Map<Quantity, AgeTable> tables, int year) {
    AgeTable numbers = tables.get(Quantity.CATCH);
    AgeTable weights =
        tables.getOrDefault(Quantity.CATCH_WEIGHT, tables.get(Quantity.STOCK_WEIGHT));
    if (numbers == null || weights == null) {
      return Double.NaN;
    }
    double sum = Double.NaN;
    for (int age : numbers.ages()) {
      if (numbers.get(year, age) >= 0) {
        sum = (Double.isNaN(sum) ? 0 : sum) + numbers.get(year, age) * weights.get(year, age);
      }
    }
    return sum;
  }

  Map<Quantity, AgeTable> tablesWithStandIns() {
    Map<Quantity, AgeTable> tables = new TreeMap<>(projected);
    tables.putAll(standIns);
    return tables;
  }

  List<Landing> landingsWithStandIns() {
    return Stream.concat(real.stream(), later.stream()).toList();
  }

  Map<Quantity, AgeTable> tables(LaterSource.AtHand known) {
    Map<Quantity, AgeTable> tables = tablesWithStandIns();
    tables.replaceAll((quantity, table) -> table(quantity, table, known));
    return tables;
  }

  private AgeTable table(Quantity quantity, AgeTable table, LaterSource.AtHand known) {
    Calendar.Plan plan = plans.get(quantity);
    GivenTable given = modelled.get(quantity);
    boolean isCatch = quantity == Quantity.CATCH;
    int last =
        isCatch || (plan != null && FleetData.QUANTITIES.contains(quantity))
            ? known.lastCatchYear()
            : plan == null
                ? known.lastYear()
                : calendar.lastAtHand(plan, known.lastCatchYear(), known.lastYear());
    int firstDrawn =
        plan == null || plan.years().isEmpty() ? Integer.MAX_VALUE : plan.years().get(0);
    return new AgeTable(
        new Span(table.years().first(), isCatch ? last : Math.min(last, table.years().last())),
        table.ages(),
        (year, age) -> {
          double value =
              year >= firstDrawn
                  ? known.value(
                      given == null
                          ? new Cell(Cell.Kind.CATCH, source, year, age, "")
                          : given.cell(year, age),
                      table.get(year, age))
                  : isCatch && year > calendar.lastCatch
                      ? (closed ? 0 : Double.NaN)
                      : table.get(year, age);
          return quantity == Quantity.NATURAL_MORTALITY
              ? value * factors.knownMortality(year)
              : value;
        });
  }

  /** Returns the landings, given the tables that are at hand. */
  List<Landing> landings(LaterSource.AtHand known, Map<Quantity, AgeTable> tables) {
    List<Landing> rows = new ArrayList<>(real);
    rows.removeIf(row -> row.year() > known.lastCatchYear());
    for (int year = calendar.lastCatch + 1;
        year <= known.lastCatchYear() && !real.isEmpty();
        year++) {
      double value =
          closed
              ? 0
              : later.isEmpty()
                  ? landedRatio * weight(tables, year)
                  : drawn(Cell.Kind.LANDINGS, year, known);
      if (!Double.isNaN(value)) {
        rows.add(
            new Landing(
                year,
                value,
                drawn(Cell.Kind.LANDINGS_LOWER, year, known),
                drawn(Cell.Kind.LANDINGS_UPPER, year, known)));
      }
    }
    return rows;
  }

  private double drawn(Cell.Kind column, int year, LaterSource.AtHand known) {
    return known.drawn().applyAsDouble(new Cell(column, source, year, null, ""));
  }
}
