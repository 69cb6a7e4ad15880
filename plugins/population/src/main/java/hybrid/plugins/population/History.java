package hybrid.plugins.population;

import hybrid.api.data.Quantity;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.StockHistory;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The stock as its processes see it while the years are declared. */
final class History implements StockHistory {
  private final Cohorts stock;
  private final StockData data;
  private final RoughStock rough;
  private final AgeStructured.Settings settings;
  private final Model model;
  private final Map<Integer, Double> logFactors = new HashMap<>();
  private int current;

  History(Cohorts stock, StockData data, AgeStructured.Settings settings, Model model) {
    this.settings = settings;
    this.model = model;
    this.stock = stock;
    this.data = data;
    rough = new RoughStock(data, settings.plusGroup());
  }

  void begin(int year) {
    current = year;
  }

  /** Multiplies a year's recruits. Their process does not see it. */
  void scaleRecruits(int year, double factor) {
    if (factor != 1) {
      stock.setLogN(year, data.ages().first(), logRecruits(year).plus(Math.log(factor)));
      logFactors.put(year, Math.log(factor));
    }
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
    Expr logN = stock.logN(year, data.ages().first());
    Double logFactor = logFactors.get(year);
    return logFactor == null ? logN : logN.minus(logFactor);
  }

  @Override
  public Expr logParentSsb(int year) {
    int firstAge = data.ages().first();
    int lag = Objects.requireNonNullElse(settings.recruitmentLag(), firstAge);
    if (lag == 0 && settings.coupled()) {
      throw model.refuse(
          "coupled",
          "recruits of age 0 come from the same year's survivors, so the two cannot vary as one"
              + " field. Set \"recruitmentLag\" to 1, or remove this setting.");
    }
    return stock.ssb(Math.max(data.years().first(), year - lag), lag == 0 ? 1 : firstAge).log();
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
