package hybrid.plugins.population;

import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Centre;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fisheries;
import hybrid.api.slots.NaturalMortality;
import hybrid.api.slots.Population;
import hybrid.api.slots.Recruitment;
import hybrid.api.slots.Variation;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Cohorts that decay by fishing and natural mortality. */
@Extension
@Option(
    type = "age-structured",
    summary = "Numbers at age, with or without process error in survival.",
    equation =
        """
        log N[a,y] = log N[a-1,y-1] - Z[a-1,y-1] + e,  e ~ Normal(0, sd[a]),  Z = F + M
        C[a,y] = N F/Z (1 - exp(-Z))
        SSB[y] = sum over ages of N exp(-propF F - propM M) maturity stockWeight

        The process error e lets survival differ from what F and M give. Its standard deviation
        is the parameter `sd`, which the ages in a group of `sdAges` share. A plus group also
        keeps its own survivors, which are added before the log is taken. The data give the
        proportion mature (maturity), the weight of a fish in the stock (stockWeight), and the
        shares of F and M that act before spawning (propF and propM).

        The setting `start` decides the numbers of the first year, which are diffuse by default.
        With "estimated-mean", log N[a] = initialMean[a] + e at every age, recruits included,
        where `initialMean` is a parameter. With "estimated", N[a] is the parameter
        `initialN[a]`.

        With "equilibrium", N[a] = initialRecruits exp(-sum of Z0 over the younger ages), and
        the plus group is further divided by 1 - exp(-Z0). Here Z0[a] = M[a] + initialF F[a] /
        F[oldest fished age] is the total mortality before the first year, from that year's M
        and F. The parameters `initialRecruits` and `initialF` are the recruitment and the F of
        that steady stock.\
        """)
final class AgeStructured implements Population {
  enum Start {
    DIFFUSE,
    ESTIMATED_MEAN,
    ESTIMATED,
    EQUILIBRIUM
  }

  record Settings(
      @Setting(
              value =
                  "The ages over which F is averaged, without weights, to give Fbar. By default"
                      + " these are all the fished ages.",
              example = "\"4-6\"")
          @Nullable Range fbarAges,
      @Setting(
              value =
                  "The groups of ages that share the sd of the process error. They cover every age"
                      + " but the first. By default all share one.",
              example = "[\"3-4\", \"5+\"]")
          @Nullable Grouping sdAges,
      @Setting(value = "Whether the last age holds all older fish.", byDefault = "true")
          boolean plusGroup,
      @Setting(
              value =
                  "Whether survival has process error. If false, survival is exact, as in a"
                      + " statistical catch-at-age model.",
              byDefault = "true")
          boolean processError,
      @Setting(
              value =
                  "Another form of process error in the log numbers, in place of the independent e."
                      + " Those in a list are applied one after another.",
              example = "ar1-ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      @Setting(
              value =
                  "The share of the errors e, from 0 to 1, that are outliers from a t distribution"
                      + " with 3 degrees of freedom. Give one number, or one for each range of"
                      + " ages. Ages that are left out have no outliers.",
              example = "0.05")
          @Nullable Either<Double, Map<String, Double>> heavyTails,
      @Setting(
              value =
                  "Whether the equation without e gives the median, the mean or the mode of the"
                      + " numbers. For the mean, their log is shifted by -sd^2/2, and for the mode"
                      + " by sd^2.",
              byDefault = "median")
          Centre centre,
      @Setting(
              value =
                  "How the first year's numbers are found. They are diffuse, or lie about estimated"
                      + " means with the process sds, or are parameters, or are at equilibrium.",
              byDefault = "diffuse")
          Start start,
      @Setting(
              value =
                  "Whether \"variation\" covers the recruits too, as one field over all ages."
                      + " Recruitment then has no noise of its own.",
              byDefault = "false")
          boolean coupled,
      @Setting(
              value =
                  "The number of years from spawning to recruitment, for a stock-recruit curve. By"
                      + " default it equals the model's first age.",
              positive = true,
              example = "1")
          @Nullable Integer recruitmentLag) {}

  private final Settings settings;
  private final Model model;
  private final StockData data;
  private final Management management;
  private final Recruitment recruitment;
  private final ManagedFishing fishing;
  private final NaturalMortality mortality;
  private final Span ages;
  private final CohortReports reports;
  private final Cohorts stock;
  private final Survival survival;
  private final Parameters parameters;

  @Inject
  AgeStructured(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Management management,
      Recruitment recruitment,
      Fisheries fisheries,
      NaturalMortality mortality) {
    this.settings = settings;
    this.parameters = parameters;
    this.model = model;
    this.data = data;
    this.management = management;
    this.recruitment = recruitment;
    fishing = new ManagedFishing(data.fleets(), fisheries, management);
    this.mortality = mortality;
    ages = data.ages();
    if (ages.size() < 2) {
      throw model.refuse(
          "", "the model has only age " + ages + ", and needs at least two. Widen \"ages\".");
    }
    stock = new Cohorts(data, fishing.fished(ages), settings.plusGroup());
    reports = new CohortReports(model, data, stock, fbarAges(settings.fbarAges()));
    survival = new Survival(settings, ages, model, parameters);
  }

  private List<Integer> fbarAges(@Nullable Range range) {
    List<Integer> fished = stock.fished(data.fleets());
    if (range == null) {
      model.note(
          "\"fbarAges\" is not given, so Fbar is the mean over ages " + Span.describe(fished));
      return fished;
    }
    List<Integer> chosen = ages.toList().stream().filter(range::contains).toList();
    if (!ages.contains(range.first())
        || !(range.isOpen() || ages.contains(range.last()))
        || chosen.stream().noneMatch(fished::contains)) {
      throw model.refuse(
          "fbarAges",
          "ages "
              + range
              + " must lie within the model's ages, "
              + ages
              + ", and include a fished one. Choose another range.");
    }
    return chosen;
  }

  @Override
  public Stock declare() {
    History past = new History(stock, data, settings, model);
    for (int year : data.years()) {
      past.begin(year);
      AtAge natural = naturalMortality(year, past);
      stock.setRates(year, fishing.logF(year, past, reports::fbar), natural);
      declareNumbers(year, past);
      past.scaleRecruits(year, management.recruitmentFactor(year));
      ages.forEach(
          age -> stock.setLogN(year, age, management.logNumbers(year, age, stock.logN(year, age))));
      stock.setFbar(year, reports.fbar(age -> stock.fishingMortality(year, age)));
      reports.report(year);
    }

    survival.warnOfLastingEffect();
    return stock;
  }

  private AtAge naturalMortality(int year, History past) {
    AtAge own = mortality.rate(year, past);
    double factor = management.mortalityFactor(year);
    return factor == 1 ? own : age -> own.at(age).times(factor);
  }

  private void declareNumbers(int year, History past) {
    if (past.isEmpty()
        && (settings.start() == Start.ESTIMATED || settings.start() == Start.EQUILIBRIUM)) {
      // The option declares its parameters in this call. Its first year's distribution is not used.
      recruitment.logRecruits(year, past);
      AtAge logN =
          settings.start() == Start.ESTIMATED
              ? FirstYear.estimated(ages, past, parameters)
              : FirstYear.equilibrium(data, stock, past, parameters);
      ages.forEach(age -> stock.setLogN(year, age, logN.at(age)));
      return;
    }
    Optional<Expr> set = management.logRecruits(year);
    if (set.isPresent()
        && data.years().toList().stream()
            .anyMatch(later -> later > year && management.logRecruits(later).isEmpty())) {
      // The process takes over again later, and its option must be given every year.
      recruitment.logRecruits(year, past);
    }
    Optional<Expr> coupled =
        settings.coupled() && !past.isEmpty()
            ? set.or(() -> Optional.of(expectedRecruits(year, past)))
            : Optional.empty();
    AtAge logN =
        survival.logN(
            year, age -> age == ages.first() ? coupled.orElseThrow() : expected(year, age), past);
    for (int age = ages.first() + 1; age <= ages.last(); age++) {
      stock.setLogN(year, age, logN.at(age));
    }
    Key recruits = Key.of("logN").atAge(ages.first()).inYear(year);
    stock.setLogN(
        year,
        ages.first(),
        set.orElseGet(
            () ->
                coupled.isPresent()
                    ? logN.at(ages.first())
                    : model.state(recruits, logRecruits(year, past), past.typicalLogRecruits())));
  }

  private Expr expectedRecruits(int year, History past) {
    if (recruitment.logRecruits(year, past) instanceof Exact exact) {
      return exact.mean();
    }
    throw model.refuse(
        "coupled",
        "the recruits would vary twice, since recruitment has noise of its own. Give it"
            + " \"variation\": [], in a type that takes that setting.");
  }

  private Distribution logRecruits(int year, History past) {
    Distribution own = recruitment.logRecruits(year, past);
    if (!past.isEmpty() || settings.start() == Start.DIFFUSE) {
      return own;
    }
    return recruitment
        .about(survival.initialMean(ages.first(), past))
        .orElseThrow(
            () ->
                model.refuse(
                    "start",
                    "\"estimated-mean\" needs the sd of recruitment, and this recruitment has none"
                        + " of its own. Remove its \"variation\", choose another type, or use"
                        + " \"diffuse\"."));
  }

  private Expr expected(int year, int age) {
    Expr expected = stock.logNumbersAt(year - 1, age - 1, 1);
    if (age == ages.last() && settings.plusGroup()) {
      expected = expected.logAddExp(stock.logNumbersAt(year - 1, age, 1));
    }
    return expected;
  }
}
