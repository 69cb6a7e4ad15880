package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.AgeStructure;
import java.util.List;

/** A fleet's catch numbers over its fished ages and the years in which it fishes. */
record CatchSeries(Fleet fleet, AgeStructure stock) implements AgeSeries {
  @Override
  public String source() {
    return fleet.name();
  }

  @Override
  public List<Integer> years() {
    return fleet.numbers().years().toList().stream().filter(fleet::isActive).toList();
  }

  @Override
  public List<Integer> ages() {
    return stock.fishedAges(fleet);
  }

  @Override
  public double observed(int year, int age) {
    return fleet.numbers().get(year, age);
  }

  @Override
  public Expr logPredicted(int year, int age) {
    return stock.logCatch(fleet, year, age);
  }

  @Override
  public Cell cell(int year, int age) {
    return Cell.catchAtAge(fleet, year, age);
  }
}
