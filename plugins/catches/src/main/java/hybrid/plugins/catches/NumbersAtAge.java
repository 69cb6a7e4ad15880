package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.CellRange;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.CatchModels;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The catch likelihood of SAM. */
@Extension
@Option(
    type = "numbers-at-age",
    summary = "Catch numbers are lognormal at each age. Zeros and gaps are left out.",
    equation =
        """
        log observed[a,y] ~ Normal(log(C[a,y] / multiplier[a,y]), sd[a])

        The observed value is the reported catch in numbers. The parameter `sd` is the standard
        deviation of its log, which the ages in a group of `sdAges` share. The multiplier is the
        true catch divided by the reported one. It is 1, except in the years and ages that the
        setting `multipliers` lists, where it is the parameter `multiplier[name]`.\
        """)
final class NumbersAtAge implements CatchModel {
  record Settings(
      @Setting(value = "Ages that share an sd; all by default.", example = "[\"2-3\", \"4+\"]")
          @Nullable Grouping sdAges,
      @Setting(
              value = "Other errors, in place of the independent lognormal ones.",
              example = "{\"type\": \"lognormal\", \"correlation\": \"ar1\"}")
          @Nullable Part<Errors> errors,
      @Setting(
              value =
                  "Sets of years and ages in which the catch is misreported, each under a name of"
                      + " your choice. In each, the true catch is the reported one times the"
                      + " parameter multiplier[name].",
              example = "{\"recent\": [{\"years\": \"2015+\"}]}")
          @Nullable Map<String, List<CellRange>> multipliers,
      @Setting(value = "The ages to fit; all that the fleet fishes by default.", example = "\"3+\"")
          @Nullable Range ages,
      @Setting(
              value =
                  "Whether a year without a catch at age takes its proportions from the table"
                      + " age-compositions. It needs errors that fit only proportions.",
              byDefault = "false")
          boolean asReported) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Fleet fleet;
  private final @Nullable Errors errors;
  private final CatchModels others;
  private final StockData data;
  private final Map<String, Expr> sdByGroup = new HashMap<>();
  private @Nullable ReportedCatch reported;

  @Inject
  NumbersAtAge(
      Settings settings,
      Model model,
      Parameters parameters,
      Fleet fleet,
      CatchModels others,
      StockData data) {
    this.others = others;
    this.data = data;
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.fleet = fleet;
    if (settings.errors() != null && settings.sdAges() != null) {
      throw model.refuse(
          "sdAges", "\"errors\" replaces this setting. Move it into \"errors\", or remove it.");
    }
    errors = settings.errors() == null ? null : model.part(settings.errors(), "errors");
    if (settings.asReported() && (errors == null || errors.setsScale())) {
      throw model.refuse(
          "asReported",
          "a reported composition has no scale, and these errors fit the size of the catch. Choose"
              + " \"errors\" of proportions, or remove this setting.");
    }
  }

  @Override
  public boolean setsScale() {
    return errors == null || errors.setsScale();
  }

  @Override
  public void observe(AgeStructure stock) {
    SourceValues table =
        settings.asReported() ? data.sourceValues(SourceValues.COMPOSITIONS, fleet.name()) : null;
    if (table == null || table.years().isEmpty()) {
      CatchRows.require(fleet, model);
    }
    AgeSeries series =
        table == null
            ? reported(stock)
            : new FilledCompositions(reported(stock), table, data, model);
    if (errors != null) {
      errors.observe(series);
      return;
    }
    IntFunction<Expr> sd = sdAges().share(series.ages(), this::sd);
    int zeros = 0;
    int gaps = 0;
    for (int year : series.years()) {
      for (int age : series.ages()) {
        double caught = fleet.numbers().get(year, age);
        if (caught > 0) {
          model.observe(
              Observation.log(Cell.catchAtAge(fleet, year, age), caught),
              Normal.of(series.logPredicted(year, age), sd.apply(age)));
        }
        zeros += caught == 0 ? 1 : 0;
        gaps += Double.isNaN(caught) ? 1 : 0;
      }
    }
    if (zeros + gaps > 0) {
      model.note(zeros + " zeros and " + gaps + " gaps are left out");
    }
  }

  @Override
  public Optional<Expr> reportedShare(int year) {
    // A year without a report says nothing of how much is reported.
    return settings.multipliers() == null || !fleet.numbers().yearsWithData().contains(year)
        ? Optional.empty()
        : Optional.ofNullable(reported).map(series -> series.share(year));
  }

  @Override
  public Optional<AgeCovariance> covariance(AgeStructure stock) {
    return errors != null
        ? errors.covariance(reported(stock))
        : Optional.of(age -> sd(sdAges().label(age)));
  }

  private ReportedCatch reported(AgeStructure stock) {
    if (reported == null) {
      reported = new ReportedCatch(fleet, stock, settings, others, model, parameters);
      List<Integer> unfitted = new ArrayList<>(stock.fishedAges(fleet));
      unfitted.removeAll(reported.ages());
      if (!unfitted.isEmpty()) {
        model.note("the catch at the ages " + Span.describe(unfitted) + " is not fitted");
      }
    }
    return reported;
  }

  private Grouping sdAges() {
    return Objects.requireNonNullElse(settings.sdAges(), Grouping.all());
  }

  private Expr sd(String group) {
    return sdByGroup.computeIfAbsent(
        group, label -> parameters.positive(Key.of("sd").in(label), 0.3));
  }
}
