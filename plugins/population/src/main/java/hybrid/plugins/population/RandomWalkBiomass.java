package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Measure;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Either;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.settings.Strata;
import hybrid.api.slots.Population;
import hybrid.api.slots.SurveyModel;
import hybrid.api.slots.SurveyModels;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pf4j.Extension;

/** A survey smoother. */
@Extension
@Option(
    type = "random-walk",
    summary = "Log biomass follows a random walk in each stratum.",
    equation =
        """
        log B[s,y] = log B[s,y-1] + e,  e ~ Normal(0, sd[s])

        B[s,y] is the biomass in stratum s, and e is the yearly step in its log. The standard
        deviation of the steps is the parameter `sd`, which strata share as `sdStrata` says. The
        first year is diffuse. In the results, `biomass` is the sum over the strata, and `share`
        is each stratum's part of that sum.\
        """)
final class RandomWalkBiomass implements Population, Stock {
  record Settings(
      @Setting(
              value =
                  "Whether the strata share one sd or each have their own. Lists of their names"
                      + " make groups that share one.",
              byDefault = "shared")
          Either<Strata.Sharing, List<List<String>>> sdStrata) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final SurveyModels surveys;
  private final Management management;
  private final Map<String, List<Expr>> logBiomass = new LinkedHashMap<>();

  @Inject
  RandomWalkBiomass(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      SurveyModels surveys,
      Management management) {
    this.management = management;
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
    this.surveys = surveys;
  }

  @Override
  public Stock declare() {
    Map<String, Double> starts = startsByStratum();
    Map<String, Expr> sds =
        Strata.share(
            settings.sdStrata(),
            starts.keySet(),
            problem -> model.refuse("sdStrata", problem),
            label -> parameters.positive(Key.of("sd").in(label), 0.3));
    starts.forEach(
        (stratum, start) -> {
          List<Expr> walk = new ArrayList<>();
          for (int year : data.years()) {
            Distribution next =
                walk.isEmpty()
                    ? Diffuse.flat()
                    : Normal.of(walk.get(walk.size() - 1), requireNonNull(sds.get(stratum)));
            walk.add(
                management.logBiomass(
                    year, model.state(Key.of("logBiomass").in(stratum).inYear(year), next, start)));
          }
          logBiomass.put(stratum, walk);
        });
    for (int year : data.years()) {
      Expr total = sum(year, strata());
      model.report(Key.of("biomass").inYear(year), total);
      for (String stratum : starts.size() > 1 ? strata() : List.<String>of()) {
        model.report(Key.of("biomass").in(stratum).inYear(year), sum(year, List.of(stratum)));
        model.reportProportion(
            Key.of("share").in(stratum).inYear(year), sum(year, List.of(stratum)).dividedBy(total));
      }
    }
    SurveyScale.define(
        model,
        data.surveys().stream().filter(survey -> modelOf(survey).setsScale()).toList(),
        strata());
    return this;
  }

  /**
   * Finds the strata, each with the mean log value of a survey, by preference one whose q is known.
   */
  private Map<String, Double> startsByStratum() {
    List<Survey> defining =
        data.surveys().stream()
            .filter(survey -> modelOf(survey).definesStrata())
            .sorted(Comparator.comparing(survey -> !modelOf(survey).setsScale()))
            .toList();
    if (defining.isEmpty()) {
      throw model.refuse(
          "",
          "the population takes its strata from the surveys without \"covers\", and there is none."
              + " Use such a survey too.");
    }
    boolean stratified = defining.stream().anyMatch(survey -> !survey.strata().equals(List.of("")));
    Map<String, Double> starts = new TreeMap<>();
    for (Survey survey : defining) {
      for (String stratum : survey.strata()) {
        if (!(stratified && stratum.isEmpty()) && Strata.find(stratum, starts.keySet()).isEmpty()) {
          starts.put(
              stratum,
              survey.values().stream()
                  .filter(row -> row.stratum().equals(stratum) && row.value() > 0)
                  .mapToDouble(row -> Math.log(row.value()))
                  .average()
                  .orElse(0));
        }
      }
    }
    return starts;
  }

  private SurveyModel modelOf(Survey survey) {
    return surveys.named(survey.name()).orElseThrow();
  }

  private Expr sum(int year, List<String> strata) {
    return Expr.sum(
        strata.stream()
            .map(
                stratum ->
                    requireNonNull(logBiomass.get(stratum)).get(year - data.years().first()).exp())
            .toList());
  }

  @Override
  public List<String> strata() {
    return List.copyOf(logBiomass.keySet());
  }

  @Override
  public Expr logTotal(Measure measure, int year, double timing, List<String> strata) {
    return sum(year, strata).log();
  }

  @Override
  public Optional<AgeStructure> atAge() {
    return Optional.empty();
  }
}
