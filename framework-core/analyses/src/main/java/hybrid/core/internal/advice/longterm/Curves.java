package hybrid.core.internal.advice.longterm;

import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.stream.Stream;

/** The long-term outcomes over a grid of F, and the points that they give. */
record Curves(List<Double> grid, Pool pool) {
  private static final double RANGE = 0.95;
  private static final double PRECAUTION = 0.05;
  private static final List<Run> RUNS = List.of(Run.values());

  static List<Simulator.Lane> lanes(List<Double> grid) {
    return RUNS.stream()
        .flatMap(run -> grid.stream().map(f -> new Simulator.Lane(run, f)))
        .toList();
  }

  private int lane(Run run, int index) {
    return RUNS.indexOf(run) * grid.size() + index;
  }

  private Curve landings() {
    return new Curve(grid, i -> pool.quantile(Future.LANDINGS, lane(Run.ERROR, i), 0.5));
  }

  private Curve risk(Run run) {
    return new Curve(grid, i -> pool.risk(lane(run, i)));
  }

  /** Returns the points of F, in the order of {@link Point#OF_FBAR}. */
  List<Point> points() {
    Curve landings = landings();
    double peak = landings.peak();
    double most = RANGE * landings.at(peak);
    Point fp05 = atRisk(Point.FP05, Run.TRIGGER, PRECAUTION);
    String noPeak =
        landings.at(end()) > landings.at(grid.get(0))
            ? "median landings still rise at the grid's end, " + PlainText.number(end())
            : "median landings are highest at the grid's start, or the stock dies out at every F";
    boolean peaks = !Double.isNaN(peak);
    return List.of(
        capped(Point.FMSY, peak, noPeak, fp05),
        capped(
            Point.LOWER,
            landings.risesTo(most),
            peaks ? "it lies under the grid's start" : noPeak,
            fp05),
        capped(
            Point.UPPER,
            landings.fallsTo(most, peak),
            peaks ? "it lies past the grid's end, " + PlainText.number(end()) : noPeak,
            fp05),
        fp05,
        atRisk(Point.FLIM, Run.EXACT, 0.5));
  }

  private Point capped(String name, double value, String whyNone, Point fp05) {
    if (Double.isNaN(value)) {
      return new Point(name, value, "not found: " + whyNone);
    }
    if (pool.risk(lane(Run.TRIGGER, 0)) >= PRECAUTION) {
      return new Point(
          name,
          Double.NaN,
          "not found: no F of the grid is precautionary; without the cap at Fp05 it is "
              + PlainText.number(value));
    }
    return value > fp05.value()
        ? new Point(
            name, fp05.value(), "capped at Fp05; without the cap it is " + PlainText.number(value))
        : new Point(name, value, "");
  }

  private Point atRisk(String name, Run run, double level) {
    double f = risk(run).risesTo(level);
    return new Point(
        name,
        f,
        !Double.isNaN(f)
            ? ""
            : pool.risk(lane(run, 0)) >= level
                ? "not found: the risk is "
                    + PlainText.number(pool.risk(lane(run, 0)))
                    + " already at an Fbar of "
                    + PlainText.number(grid.get(0))
                : "not found: the risk stays under "
                    + level
                    + " up to the grid's end, "
                    + PlainText.number(end()));
  }

  /** Returns the 5th percentile of the stock, fished exactly at the F of the highest landings. */
  double lowStockAtPeak() {
    return new Curve(grid, i -> pool.quantile(Future.STOCK, lane(Run.EXACT, i), 0.05))
        .at(landings().peak());
  }

  /** Returns the highest F that any point needs. A risk that is never reached needs none. */
  double reach() {
    Curve landings = landings();
    double peak = landings.peak();
    double upper = landings.fallsTo(RANGE * landings.at(peak), peak);
    return Stream.of(
            Double.isNaN(upper) && landings.at(end()) > 0 ? end() : upper,
            risk(Run.EXACT).risesTo(0.5),
            risk(Run.TRIGGER).risesTo(PRECAUTION))
        .filter(Double::isFinite)
        .max(Double::compare)
        .orElse(1.0);
  }

  private double end() {
    return grid.get(grid.size() - 1);
  }

  /** Returns the table. The stock is in the columns of SSB, whatever measures it. */
  Table table(boolean withRecruits) {
    Table table =
        new Table(
            "run",
            "fbar",
            "catch",
            "landings",
            "ssb",
            "ssb05",
            "ssb95",
            "recruitment",
            "pUnderLimit");
    for (Run run : RUNS) {
      for (int i = 0; i < grid.size(); i++) {
        int lane = lane(run, i);
        table.add(
            run.label,
            grid.get(i),
            pool.quantile(Future.CATCH, lane, 0.5),
            pool.quantile(Future.LANDINGS, lane, 0.5),
            pool.quantile(Future.STOCK, lane, 0.5),
            pool.quantile(Future.STOCK, lane, 0.05),
            pool.quantile(Future.STOCK, lane, 0.95),
            withRecruits ? pool.quantile(Future.RECRUITMENT, lane, 0.5) : null,
            pool.risk(lane));
      }
    }
    return table;
  }
}
