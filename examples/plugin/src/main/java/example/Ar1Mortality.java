package example;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.StockData;
import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.NaturalMortality;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import org.pf4j.Extension;

/** M that varies about a base, in patches over ages and years. */
@Extension
@Option(
    type = "ar1-ar1",
    summary = "Log M has deviations that are correlated over ages and years.",
    equation = "M[a,y] = base exp(D[a,y]), corr(D) = phiAge^|ages apart| phiYear^|years apart|")
public final class Ar1Mortality implements NaturalMortality {
  record Settings(
      @Setting(value = "The median M.", byDefault = "0.2", positive = true) double base) {}

  private final double base;
  private final Model model;
  private final StockData data;
  private final Expr sd;
  private final Expr phiAge;
  private final Expr phiYear;
  private Map<Integer, Expr> last = Map.of();

  @Inject
  Ar1Mortality(Settings settings, Model model, Parameters parameters, StockData data) {
    this.model = model;
    this.data = data;
    base = settings.base();
    sd = parameters.positive("sd", 0.3);
    phiAge = parameters.correlation("phiAge", 0.7);
    phiYear = parameters.correlation("phiYear", 0.6);
  }

  @Override
  public AtAge rate(int year, StockHistory past) {
    Expr stepSd = past.isEmpty() ? sd : sd.times(phiYear.squared().complement().sqrt());
    Ar1 overAges = new Ar1(phiAge);
    Map<Integer, Expr> deviations = new HashMap<>();
    for (int age : data.ages()) {
      Key key = Key.of("deviation").atAge(age).inYear(year);
      Expr mean = phiYear.times(last.getOrDefault(age, Expr.of(0)));
      deviations.put(age, overAges.next(age, mean, stepSd, next -> model.state(key, next)));
    }
    last = deviations;
    Expr meanLog = Expr.sum(deviations.values()).dividedBy(deviations.size());
    model.report(Key.of("typicalM").inYear(year), meanLog.exp().times(base));
    return age -> requireNonNull(deviations.get(age)).exp().times(base);
  }
}
