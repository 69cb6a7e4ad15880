package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.model.YearlySd;
import hybrid.api.settings.Either;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.pf4j.Extension;

/** Reported landings, taken as unbiased. */
@Extension
@Option(
    type = "landings",
    summary = "Landings in weight are lognormal.",
    equation =
        """
        log landings[y] ~ Normal(log L[y], sd)
        L = sum over ages of C catchWeight

        The landings are those that the data report. L is the predicted weight of the catch, and
        catchWeight is the data's weight of a caught fish. A population without ages gives L
        directly. The standard deviation is the setting `sd`, which becomes a parameter of that
        name if it is "estimate".\
        """)
final class Landings implements CatchModel {
  enum Years {
    ALL,
    WITHOUT_AGES
  }

  record Settings(
      @Setting(
              value =
                  "The sd of log landings. \"known\" takes each year's from the uncertainty table.",
              byDefault = "0.05",
              positive = true,
              example = "0.1")
          Either<Double, YearlySd.Source> sd,
      @Setting(
              value =
                  "The years whose landings are fitted. \"without-ages\" fits only those that have"
                      + " no catch at age, so that a year does not count twice if catch numbers at"
                      + " age are fitted too.",
              byDefault = "all")
          Years years,
      @Setting(value = YearlySd.BIAS_CORRECTION, byDefault = "false") boolean biasCorrection) {}

  private final Model model;
  private final Fleet fleet;
  private final IntFunction<Expr> sd;
  private final Years years;
  private final boolean biasCorrection;

  @Inject
  Landings(Settings settings, Model model, Parameters parameters, StockData data, Fleet fleet) {
    this.model = model;
    this.fleet = fleet;
    years = settings.years();
    biasCorrection = settings.biasCorrection();
    sd =
        YearlySd.of(
            settings.sd(), "sd", fleet.name(), model, data, () -> parameters.positive("sd", 0.15));
  }

  @Override
  public boolean needsAges() {
    return false;
  }

  @Override
  public void observe(AgeStructure stock) {
    fit(year -> stock.logCatchWeight(fleet, year), stock.fishedAges(fleet));
  }

  @Override
  public void observeTotals(Stock stock) {
    fit(year -> stock.logRemovals(fleet, year).orElseThrow(), List.of());
  }

  private void fit(IntFunction<Expr> logCatch, List<Integer> ages) {
    for (Landing row : positive(fleet, model, Landing::value)) {
      if (years == Years.WITHOUT_AGES
          && ages.stream().anyMatch(age -> fleet.numbers().get(row.year(), age) > 0)) {
        continue;
      }
      Normal error = Normal.of(logCatch.apply(row.year()), sd.apply(row.year()));
      model.observe(
          Observation.log(Cell.landings(Cell.Kind.LANDINGS, fleet, row.year()), row.value()),
          biasCorrection ? error.biasCorrected() : error);
    }
  }

  /** Returns the years in which a figure is positive, and tells the user of the others. */
  static List<Landing> positive(Fleet fleet, Model model, ToDoubleFunction<Landing> figure) {
    Map<Boolean, List<Landing>> split =
        fleet.landings().stream()
            .collect(Collectors.partitioningBy(row -> figure.applyAsDouble(row) > 0));
    List<Landing> kept = split.getOrDefault(true, List.of());
    if (kept.isEmpty()) {
      throw model.refuse(
          "",
          "the data have no landings, and no year of catch at age without a gap. Add a landings"
              + " table.");
    }
    Map<Boolean, List<Integer>> left =
        split.getOrDefault(false, List.of()).stream()
            .collect(
                Collectors.groupingBy(
                    row -> figure.applyAsDouble(row) == 0,
                    Collectors.mapping(Landing::year, Collectors.toList())));
    if (left.containsKey(false)) {
      model.note(
          "missing landings are left out: " + Span.describe(left.getOrDefault(false, List.of())));
    }
    if (left.containsKey(true)) {
      model.warn(
          "the landings of "
              + Span.describe(left.getOrDefault(true, List.of()))
              + " are zero, which a lognormal cannot fit, so the model estimates a catch there. If"
              + " the fishery was closed, list the years in which it fished, as in \"fleets\":"
              + " {\"*\": {\"years\": [...]}}.");
    }
    return kept;
  }
}
