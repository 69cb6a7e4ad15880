package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The catch likelihood of SAM. */
@Extension
@Option(
    type = "numbers-at-age",
    summary = "Catch numbers are lognormal at each age. Zeros and gaps are left out.",
    equation = "log observed C[a,y] ~ N(log C[a,y], sd[a])")
final class NumbersAtAge implements CatchModel {
  record Settings(
      @Setting("Ages that share an sd; all by default.") @Nullable Grouping sdAges,
      @Setting("Other errors, in place of the independent lognormal ones.")
          @Nullable Part<Errors> errors) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Fleet fleet;
  private final @Nullable Errors errors;

  @Inject
  NumbersAtAge(Settings settings, Model model, Parameters parameters, Fleet fleet) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.fleet = fleet;
    if (settings.errors() != null && settings.sdAges() != null) {
      throw model.refuse(
          "sdAges", "\"errors\" replaces this setting. Move it into \"errors\", or remove it.");
    }
    errors = settings.errors() == null ? null : model.part(settings.errors(), "errors");
  }

  @Override
  public boolean setsScale() {
    return errors == null || errors.setsScale();
  }

  @Override
  public void observe(AgeStructure stock) {
    CatchRows.require(fleet, model);
    AgeSeries series = new CatchSeries(fleet, stock);
    if (errors != null) {
      errors.observe(series);
      return;
    }
    IntFunction<Expr> sd =
        parameters.positive(
            "sd",
            Objects.requireNonNullElse(settings.sdAges(), Grouping.all()),
            stock.fishedAges(fleet),
            0.3);
    int zeros = 0;
    int gaps = 0;
    for (int year : series.years()) {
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
