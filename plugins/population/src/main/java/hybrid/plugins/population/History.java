package hybrid.plugins.population;

import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.StockHistory;

/** The stock as its processes see it while the years are declared. */
final class History implements StockHistory {
  private final Cohorts stock;
  private final StockData data;
  private final RoughStock rough;
  private int current;

  History(Cohorts stock, StockData data, boolean plusGroup) {
    this.stock = stock;
    this.data = data;
    rough = new RoughStock(data, plusGroup);
  }

  void begin(int year) {
    current = year;
  }

  double typicalLogN(int age) {
    return rough.logN(age);
  }

  @Override
  public boolean isEmpty() {
    return current == data.years().first();
  }

  @Override
  public AgeStructure atAge() {
    return stock;
  }

  @Override
  public Expr logRecruits(int year) {
    return stock.logN(year, data.ages().first());
  }

  @Override
  public Expr logParentSsb(int year) {
    int firstAge = data.ages().first();
    return stock.ssb(Math.max(data.years().first(), year - firstAge), Math.max(1, firstAge)).log();
  }

  @Override
  public double typicalLogRecruits() {
    return rough.logN(data.ages().first());
  }

  @Override
  public double typicalLogSsb() {
    return Math.log(rough.weighted(Quantity.MATURITY));
  }
}
