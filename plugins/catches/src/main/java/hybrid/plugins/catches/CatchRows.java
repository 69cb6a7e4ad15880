package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import java.util.ArrayList;
import java.util.List;

/** The years of catch at age that can be fitted as proportions. */
final class CatchRows {
  /** One year's observed and predicted catch over the fished ages. */
  record Row(int year, List<Cell> cells, List<Double> observed, List<Expr> logPredicted) {
    Expr predictedTotal() {
      return Expr.sum(logPredicted.stream().map(Expr::exp).toList());
    }
  }

  private CatchRows() {}

  static void require(Fleet fleet, Model model) {
    if (fleet.numbers().yearsWithData().isEmpty()) {
      throw model.refuse(
          "",
          "the data have no catch at age in "
              + fleet.numbers().years()
              + ". Add a catch table, or fit landings alone.");
    }
  }

  /** Returns the years without a gap in which something was caught. */
  static List<Row> complete(Fleet fleet, AgeStructure stock, Model model) {
    require(fleet, model);
    List<Integer> ages = stock.fishedAges(fleet);
    if (ages.size() < 2) {
      throw model.refuse(
          "",
          "proportions need at least two fished ages. Fish more ages, or use another likelihood.");
    }
    List<Row> rows = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (int year : new CatchSeries(fleet, stock).years()) {
      List<Double> observed = ages.stream().map(age -> fleet.numbers().get(year, age)).toList();
      if (observed.stream().mapToDouble(Double::doubleValue).sum() > 0) {
        rows.add(
            new Row(
                year,
                ages.stream().map(age -> Cell.catchAtAge(fleet, year, age)).toList(),
                observed,
                ages.stream().map(age -> stock.logCatch(fleet, year, age)).toList()));
      } else {
        skipped.add(year);
      }
    }
    if (!skipped.isEmpty()) {
      model.note("years with a gap or with no catch are left out: " + Span.describe(skipped));
    }
    return rows;
  }
}
