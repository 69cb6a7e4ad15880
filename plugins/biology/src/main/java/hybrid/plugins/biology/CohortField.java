package hybrid.plugins.biology;

import hybrid.api.data.AgeTable;
import hybrid.api.data.ObservedTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.BiologyModel;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.pf4j.Extension;

/**
 * A Gaussian Markov random field whose neighbours are the same age, and the same cohort, a year
 * apart.
 */
@Extension
@Option(
    type = "cohort-field",
    summary =
        "The true values vary about a mean by age, alike in neighbouring years and along cohorts."
            + " Gaps are allowed.",
    equation =
        """
        X ~ MVN(log mean[group], processSd^2 Q^-1)
        Q = I + phiYear Ly + phiCohort Lc + phiPlusGroup Lp
        weights and M:  log observed[a,y] ~ Normal(X[a,y], sd[group])
        maturity:  observed[a,y] ~ Beta(k m, k (1 - m)),  k = 1 / (0.001 + dispersion[group])

        X[a,y] is the log of the true weight or M, or the logit of the true proportion mature,
        m. The parameter `mean` is the geometric mean in a group of `meanAges`, and for maturity
        it is that of the odds. The parameter `processSd` scales how far X strays from it.

        The matrix Q makes neighbouring values alike. I is the identity matrix, and each L is
        the Laplacian matrix of a graph, which penalises the squared difference between every
        two values that it links. Ly links the same age in successive years, and Lc links a
        cohort to itself a year later. Lp links the last age in successive years once more, if
        `plusGroup` is set. The positive parameters `phiYear`, `phiCohort` and `phiPlusGroup`
        are the strengths of those links, and are not correlations.

        The parameter `sd` is the standard deviation of the log observations. Observed maturity
        has a beta distribution with the mean m and the precision k, and it scatters more as the
        parameter `dispersion` grows. The ages in a group of `sdAges` share either parameter.\
        """)
final class CohortField implements BiologyModel {
  private static final int MOST_EXTRA_YEARS = 100;

  record Settings(
      @Setting(
              value = "Ages that share a mean.",
              byDefault = "each",
              example = "[\"2\", \"3\", \"4\", \"5\", \"6\", \"7\", \"8\", \"9\", \"10+\"]")
          Grouping meanAges,
      @Setting(
              value =
                  "Ages that share the sd of the observations, or for maturity their dispersion.",
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(
              value = "Whether the last age has a further link between years, phiPlusGroup.",
              byDefault = "false")
          boolean plusGroup,
      @Setting(
              value =
                  "The number of years by which the process runs past the end of the table. They"
                      + " keep its edge, where it varies more, away from the latest years.",
              byDefault = "10",
              example = "5")
          int extraYears) {}

  private final Model model;
  private final ObservedTable table;
  private final Span years;
  private final Span ages;
  private final Scale scale;

  /** The observations on the field's scale, for starting values. */
  private final AgeTable rough;

  private final IntFunction<Expr> mean;
  private final IntFunction<Expr> error;
  private final Expr processSd;
  private final Conditionals field;
  private final List<Expr> deviations = new ArrayList<>();
  private final List<Expr> values = new ArrayList<>();

  @Inject
  CohortField(
      Settings settings, Model model, Parameters parameters, StockData data, ObservedTable table) {
    this.model = model;
    this.table = table;
    years = data.years();
    ages = data.ages();
    scale = table.quantity() == Quantity.MATURITY ? Scale.LOGIT : Scale.LOG;
    AgeTable given = table.values();
    rough = new AgeTable(given.years(), ages, (year, age) -> scale.start(given.get(year, age)));
    check(settings);
    List<Integer> seen =
        ages.toList().stream().filter(age -> observed(age).findAny().isPresent()).toList();
    double spread =
        Math.max(0.05, Math.sqrt(seen.stream().mapToDouble(this::variance).average().orElse(0)));
    mean =
        settings
            .meanAges()
            .share(
                ages,
                group ->
                    parameters
                        .positive(
                            Key.of("mean").in(group), Math.exp(level(settings.meanAges(), group)))
                        .log());
    error = settings.sdAges().share(seen, group -> scale.error(parameters, group, spread));
    processSd = parameters.positive("processSd", 3 * spread);
    Expr phiYear = parameters.positive("phiYear", 5);
    Expr phiCohort = ages.size() > 1 ? parameters.positive("phiCohort", 2) : Expr.of(0);
    Expr phiPlusGroup = settings.plusGroup() ? parameters.positive("phiPlusGroup", 5) : Expr.of(0);
    int edge = Math.max(table.lastFittedYear() + settings.extraYears(), data.fittedYears().last());
    field =
        new Conditionals(
            new Span(years.first(), edge), ages, phiYear, phiCohort, phiYear.plus(phiPlusGroup));
  }

  @Override
  public Expr at(int year, int age) {
    if (values.isEmpty()) {
      years.forEach(inYear -> ages.forEach(atAge -> declare(inYear, atAge)));
    }
    if (!years.contains(year) || !ages.contains(age)) {
      throw new IllegalArgumentException("age " + age + " in " + year + " is outside the model");
    }
    return values.get((year - years.first()) * ages.size() + age - ages.first());
  }

  /** The field's later years integrate out exactly, so only those of the model become states. */
  private void declare(int year, int age) {
    Conditionals.Conditional cell = field.at(year, age);
    Expr shift =
        Expr.sum(
            cell.slopes().entrySet().stream()
                .map(
                    slope ->
                        slope.getValue().times(deviations.get(deviations.size() - slope.getKey())))
                .toList());
    Normal process = Normal.of(mean.apply(age).plus(shift), processSd.times(cell.sd()));
    double start = rough.get(year, age);
    Expr state =
        model.state(
            Key.of(scale == Scale.LOG ? "log" : "logit").atAge(age).inYear(year),
            process,
            Double.isNaN(start) ? process.mean().start() : start);
    deviations.add(state.minus(mean.apply(age)));
    values.add(scale.natural(state));
    if (!Double.isNaN(start)) {
      scale.observe(
          model, table.cell(year, age), table.values().get(year, age), state, error.apply(age));
    }
  }

  private void check(Settings settings) {
    if (settings.extraYears() < 0 || settings.extraYears() > MOST_EXTRA_YEARS) {
      throw model.refuse(
          "extraYears",
          settings.extraYears()
              + " is out of range. Give a number from 0 to "
              + MOST_EXTRA_YEARS
              + ".");
    }
    String name = table.cell(years.first(), ages.first()).source();
    if (ages.toList().stream().allMatch(age -> observed(age).distinct().count() < 2)) {
      model.warn(
          "the table "
              + name
              + " does not vary over "
              + rough.years()
              + " at any age, so its process cannot be estimated, and the likelihood and AIC mean"
              + " nothing. Give each year's own observations, or remove this process.");
    }
    List<Integer> zeros =
        rough.years().toList().stream()
            .filter(
                year ->
                    ages.toList().stream()
                        .anyMatch(
                            age ->
                                Double.isNaN(rough.get(year, age))
                                    && !Double.isNaN(table.values().get(year, age))))
            .toList();
    if (!zeros.isEmpty()) {
      model.warn(
          "the table "
              + name
              + " has zeros in "
              + Span.describe(zeros)
              + ". A zero has no log, so it counts as a gap, where the process gives a positive"
              + " value.");
    }
  }

  /** Returns the mean of a group's observations, or refuses a group that has none. */
  private double level(Grouping groups, String group) {
    List<Integer> members =
        ages.toList().stream()
            .filter(age -> groups.covers(age) && groups.label(age).equals(group))
            .toList();
    return members.stream()
        .flatMapToDouble(this::observed)
        .average()
        .orElseThrow(
            () ->
                model.refuse(
                    "meanAges",
                    "there is no "
                        + (scale == Scale.LOG ? "positive " : "")
                        + "value at age "
                        + Span.describe(members)
                        + ", so its mean cannot be estimated. Add values, group it with another age"
                        + " in \"meanAges\", or cut it with \"ages\"."));
  }

  private double variance(int age) {
    double level = observed(age).average().orElseThrow();
    return observed(age).map(x -> (x - level) * (x - level)).average().orElseThrow();
  }

  private DoubleStream observed(int age) {
    return rough.years().toList().stream()
        .mapToDouble(year -> rough.get(year, age))
        .filter(Double::isFinite);
  }
}
