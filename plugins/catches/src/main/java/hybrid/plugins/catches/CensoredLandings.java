package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The censored catch likelihood of Hammond and Trenkel (2005) and Cadigan (2016). */
@Extension
@Option(
    type = "censored-landings",
    summary = "True landings lie between a lower and an upper bound.",
    equation =
        """
        likelihood = Phi(log(upper / L) / sd) - Phi(log(lower / L) / sd)
        L = sum over ages of C catchWeight

        L is the predicted weight of the catch, and catchWeight is the data's weight of a caught
        fish. A population without ages gives L directly. The year's bounds, lower and upper,
        come from the setting `bounds` or from the landings table. The likelihood is nearly flat
        while L lies between them, and the setting `sd` says how quickly it falls outside. Where
        the two bounds are equal, their log is Normal(log L, sd).\
        """)
final class CensoredLandings implements CatchModel {
  record Bounds(
      @Setting(value = "The years of these bounds.", example = "\"2012-2018\"") Range years,
      @Setting(
              value = "The lower bound, as a multiple of reported landings.",
              positive = true,
              example = "1")
          double lower,
      @Setting(
              value = "The upper bound, as a multiple of reported landings.",
              positive = true,
              example = "1.5")
          double upper) {
    Bounds {
      if (upper < lower) {
        throw new IllegalArgumentException(
            "\"upper\" is " + upper + ", which is under \"lower\", " + lower + ". Swap them.");
      }
    }
  }

  record Settings(
      @Setting(
              value =
                  "How soft the bounds are, as an sd on the log scale. Values near 0.02 can give"
                      + " the likelihood several optima.",
              byDefault = "0.05",
              positive = true,
              example = "0.1")
          double sd,
      @Setting(
              "The bounds for each period of years, as multiples of the reported landings. By"
                  + " default they are the columns lower and upper of the landings table.")
          @Nullable List<Bounds> bounds) {}

  private final Settings settings;
  private final Model model;
  private final Fleet fleet;
  private final Map<Integer, Expr> reportedShares = new HashMap<>();

  @Inject
  CensoredLandings(Settings settings, Model model, Fleet fleet) {
    this.settings = settings;
    this.model = model;
    this.fleet = fleet;
  }

  @Override
  public boolean needsAges() {
    return false;
  }

  @Override
  public void observe(AgeStructure stock) {
    fit(year -> stock.logCatchWeight(fleet, year));
  }

  @Override
  public void observeTotals(Stock stock) {
    fit(year -> stock.logRemovals(fleet, year).orElseThrow());
  }

  private void fit(IntFunction<Expr> logCatch) {
    for (Landing reported :
        Landings.positive(
            fleet,
            model,
            row -> settings.bounds() == null && row.upper() > 0 ? row.upper() : row.value())) {
      Landing row = bounded(reported);
      double halfWidth = Math.log(row.upper() / row.lower()) / 2;
      double centre = Math.log(row.lower()) + halfWidth;
      Expr logLandings = logCatch.apply(row.year());
      boolean exact = halfWidth < 1e-9;
      if (row.value() > 0) {
        // Bounds that meet at the reported figure say that it is the whole catch.
        reportedShares.put(
            row.year(),
            exact
                ? Expr.of(row.value() / row.lower())
                : logLandings.negated().exp().times(row.value()));
      }
      String scale =
          exact
              ? Observation.LOG
              : Observation.LOG
                  + " within a factor of "
                  + Math.round(1e6 * row.upper() / row.lower()) / 1e6;
      Expr shift =
          model
              .observe(
                  Observation.on(scale, cell(Cell.Kind.LANDINGS, row), centre),
                  exact
                      ? Normal.of(logLandings, Expr.of(settings.sd()))
                      : new IntervalCentre(logLandings, settings.sd(), halfWidth))
              .minus(centre)
              .exp();
      model.derive(
          cell(Cell.Kind.LANDINGS, row), shift.times(row.value() > 0 ? row.value() : row.lower()));
      model.derive(cell(Cell.Kind.LANDINGS_LOWER, row), shift.times(row.lower()));
      model.derive(cell(Cell.Kind.LANDINGS_UPPER, row), shift.times(row.upper()));
    }
  }

  @Override
  public Optional<Expr> reportedShare(int year) {
    return Optional.ofNullable(reportedShares.get(year));
  }

  private Cell cell(Cell.Kind kind, Landing row) {
    return Cell.landings(kind, fleet, row.year());
  }

  private Landing bounded(Landing row) {
    List<Bounds> bounds = settings.bounds();
    if (bounds == null) {
      if (!(row.lower() > 0 && row.upper() >= row.lower())) {
        throw model.refuse(
            "",
            "the data have no positive lower and upper bound on the landings of "
                + row.year()
                + ". Add them to the landings table, or give \"bounds\" here.");
      }
      return row;
    }
    List<Bounds> matching =
        bounds.stream().filter(each -> each.years().contains(row.year())).toList();
    if (matching.size() != 1) {
      throw model.refuse(
          "bounds",
          row.year()
              + " is in "
              + matching.size()
              + " of the periods. Each year with landings must be in exactly one.");
    }
    return new Landing(
        row.year(),
        row.value(),
        row.value() * matching.get(0).lower(),
        row.value() * matching.get(0).upper());
  }
}
