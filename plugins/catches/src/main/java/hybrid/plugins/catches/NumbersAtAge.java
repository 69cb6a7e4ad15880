package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import java.util.function.IntFunction;
import org.pf4j.Extension;

/** The catch likelihood of SAM. */
@Extension
@Option(
    type = "numbers-at-age",
    summary = "Catch numbers are lognormal at each age. Zeros and gaps are left out.",
    equation = "log observed C[a,y] ~ N(log C[a,y], sd[a])")
final class NumbersAtAge implements CatchModel {
  record Settings(@Setting(value = "Ages that share an sd.", byDefault = "all") Grouping sdAges) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Fleet fleet;

  @Inject
  NumbersAtAge(Settings settings, Model model, Parameters parameters, Fleet fleet) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.fleet = fleet;
  }

  @Override
  public void observe(AgeStructure stock) {
    CatchRows.require(fleet, model);
    IntFunction<Expr> sd =
        parameters.positive("sd", settings.sdAges(), stock.fishedAges(fleet), 0.3);
    int zeros = 0;
    int gaps = 0;
    for (int year : fleet.numbers().years()) {
      for (int age : stock.fishedAges(fleet)) {
        double caught = fleet.numbers().get(year, age);
        if (caught > 0) {
          model.observe(
              Observation.log(Cell.catchAtAge(fleet, year, age), caught),
              Normal.of(stock.logCatch(fleet, year, age), sd.apply(age)));
        }
        zeros += caught == 0 ? 1 : 0;
        gaps += Double.isNaN(caught) ? 1 : 0;
      }
    }
    if (zeros + gaps > 0) {
      model.note(zeros + " zeros and " + gaps + " gaps are left out");
    }
  }
}
