package hybrid.core.internal.advice.longterm;

import hybrid.api.model.Reported;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Finds the long-term reference points of one stock or an ensemble, and makes their tables. */
public final class LongTerm {
  public static final String POINTS = "long-term-points.csv";
  public static final String CURVES = "long-term-curves.csv";
  public static final String SERIES = "long-term-series.csv";
  public static final List<String> FILES = List.of(POINTS, CURVES, SERIES);

  private static final double HIGHEST_F = 5;
  private static final int GRID_STEPS = 24;
  private static final int PILOT_REPLICATES = 40;
  private static final int SERIES_REPLICATES = 500;
  private static final String UNFISHED = "no fishing";

  /** The tables, by file name. */
  public final Map<String, Table> tables = new LinkedHashMap<>();

  public final List<String> warnings = new ArrayList<>();

  private final Simulator simulator;
  private final LongTermSettings settings;
  private final String stock;
  private final boolean withRecruits;

  /** Takes the name of the series that measures the stock, and whether recruitment is shown. */
  public LongTerm(Simulator simulator, String stock, boolean withRecruits) {
    this.simulator = simulator;
    settings = simulator.settings();
    this.stock = stock;
    this.withRecruits = withRecruits;
  }

  /** Returns the given grid, or one that reaches a little past the points of a small pilot run. */
  public List<Double> grid(Member member) {
    if (settings.fbar() != null) {
      return settings.fbar();
    }
    List<Double> wide =
        IntStream.rangeClosed(0, GRID_STEPS)
            .mapToObj(i -> i == 0 ? 0 : HIGHEST_F * Math.pow(0.75, GRID_STEPS - i))
            .toList();
    double reach =
        new Curves(wide, Pool.of(simulate(List.of(member), wide, PILOT_REPLICATES), -1)).reach();
    return gridTo(Math.min(HIGHEST_F, 1.3 * reach));
  }

  /** Returns a grid from 0 that is finer at low F, where yield bends most. */
  public static List<Double> gridTo(double end) {
    return IntStream.rangeClosed(0, GRID_STEPS)
        .mapToObj(
            i ->
                BigDecimal.valueOf(end * Math.pow(i / (double) GRID_STEPS, 1.5))
                    .round(new MathContext(3))
                    .doubleValue())
        .toList();
  }

  /**
   * Simulates one stock, whose trigger is raised to the 5th percentile at FMSY if that is higher.
   */
  public void runWithPercentile(Member member, List<Double> grid, Point blim, Point bpa) {
    List<Pool> batches = simulate(List.of(member), grid, settings.replicates());
    double low = new Curves(grid, Pool.of(batches, -1)).lowStockAtPeak();
    if (low > bpa.value()) {
      double error = jackknife(leaveOneOut(batches, grid, Curves::lowStockAtPeak));
      run(List.of(member.withTrigger(low)), grid, List.of(blim, bpa));
      Objects.requireNonNull(tables.get(POINTS))
          .add(Point.TRIGGER, low, error, "the 5th percentile at the F of the highest landings");
    } else {
      write(
          List.of(member),
          grid,
          batches,
          List.of(
              blim,
              bpa,
              new Point(
                  Point.TRIGGER,
                  bpa.value(),
                  Double.isNaN(low)
                      ? "Bpa, since landings have no peak"
                      : "Bpa, since the 5th percentile, " + PlainText.number(low) + ", is lower")));
    }
  }

  /** Simulates, and makes the tables. The levels of the stock are listed after the points of F. */
  public void run(List<Member> members, List<Double> grid, List<Point> levels) {
    write(members, grid, simulate(members, grid, settings.replicates()), levels);
  }

  private void write(
      List<Member> members, List<Double> grid, List<Pool> batches, List<Point> levels) {
    Curves curves = new Curves(grid, Pool.of(batches, -1));
    List<Point> points = curves.points();
    List<List<Point>> partial = leaveOneOut(batches, grid, Curves::points);
    Table table = new Table("name", "estimate", "mcError", "note");
    for (int k = 0; k < points.size(); k++) {
      int index = k;
      Point point = points.get(k);
      double error =
          point.exists()
              ? jackknife(partial.stream().map(each -> each.get(index).value()).toList())
              : Double.NaN;
      boolean fragile = point.exists() && Double.isNaN(error) && simulator.noise();
      table.add(
          point.name(),
          point.value(),
          error,
          point.note()
              + (fragile
                  ? (point.note().isEmpty() ? "" : "; ")
                      + "not found in some subsets of the replicates, so it has no error"
                  : ""));
    }
    levels.forEach(level -> table.add(level.name(), level.value(), null, level.note()));
    if (curves.pool().failedShare() > 1e-9) {
      warnings.add(
          "At some levels of F, up to "
              + PlainText.number(100 * curves.pool().failedShare())
              + "% of the long-term simulation's years are not numbers, and are left out. Its"
              + " points may be biased.");
    }
    if (!simulator.noise()) {
      warnings.add(
          "Without noise a long-term risk is 0 or 1, so Fp05 and Flim are no finer than the grid of"
              + " F, and Fp05 is not precautionary.");
    }
    tables.put(POINTS, table);
    tables.put(CURVES, curves.table(withRecruits));
    tables.put(SERIES, series(members, points));
  }

  private List<Pool> simulate(List<Member> members, List<Double> grid, int replicates) {
    List<Simulator.Lane> lanes = Curves.lanes(grid);
    return simulator.run(
        members, lanes, replicates, () -> new Pool(lanes.size(), settings.pooledYears()));
  }

  private static <T> List<T> leaveOneOut(
      List<Pool> batches, List<Double> grid, Function<Curves, T> statistic) {
    return IntStream.range(0, batches.size() > 1 ? batches.size() : 0)
        .mapToObj(k -> statistic.apply(new Curves(grid, Pool.of(batches, k))))
        .toList();
  }

  private static double jackknife(List<Double> values) {
    double mean = values.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
    return Math.sqrt(
        (values.size() - 1)
            * values.stream()
                .mapToDouble(value -> (value - mean) * (value - mean))
                .average()
                .orElse(Double.NaN));
  }

  /** Simulates each point in the run that defines it. */
  private Table series(List<Member> members, List<Point> points) {
    Map<String, Run> runs =
        Map.of(Point.FMSY, Run.ERROR, Point.FP05, Run.TRIGGER, Point.FLIM, Run.EXACT);
    Map<String, Simulator.Lane> lanes = new LinkedHashMap<>();
    lanes.put(UNFISHED, new Simulator.Lane(Run.EXACT, 0));
    points.stream()
        .filter(point -> point.exists() && runs.containsKey(point.name()))
        .forEach(
            point ->
                lanes.put(
                    point.name(),
                    new Simulator.Lane(
                        Objects.requireNonNull(runs.get(point.name())), point.value())));
    Map<String, Integer> quantities = new LinkedHashMap<>();
    quantities.put(stock, Future.STOCK);
    quantities.put(Reported.CATCH, Future.CATCH);
    quantities.put(Reported.FBAR, Future.FBAR);
    if (withRecruits) {
      quantities.put(Reported.RECRUITMENT, Future.RECRUITMENT);
    }
    Table table =
        Series.table(
            simulator.run(members, List.copyOf(lanes.values()), SERIES_REPLICATES, Series::new),
            List.copyOf(lanes.keySet()),
            quantities);
    checkSettled(
        table.where("point", UNFISHED).stream().filter(row -> row.is("quantity", stock)).toList());
    return table;
  }

  /** A random walk's spread doubles from a quarter of the years to their end. */
  private void checkSettled(List<Table.Row> unfished) {
    Table.Row last = unfished.get(unfished.size() - 1);
    Table.Row firstPooled = unfished.get(unfished.size() - settings.pooledYears());
    double drift = Math.abs(Math.log(last.number("median") / firstPooled.number("median")));
    if (!(spread(last) <= 0.05 + 1.5 * spread(unfished.get(unfished.size() / 4))
        && drift <= 0.05 + 0.1 * spread(last))) {
      warnings.add(
          "The unfished stock has not settled after "
              + settings.years()
              + " simulated years: its median still moves, or its spread still grows, as when"
              + " recruitment or M is a random walk. The long-term points then depend on the number"
              + " of years, and would mislead. Use processes that have a long-run level, or raise"
              + " \"years\" under \"longTerm\".");
    }
  }

  private static double spread(Table.Row year) {
    return Math.log(year.number("p95") / year.number("p05"));
  }
}
