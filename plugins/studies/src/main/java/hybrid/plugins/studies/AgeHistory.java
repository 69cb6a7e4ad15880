package hybrid.plugins.studies;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Span;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.study.OperatingModel;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/**
 * The simulator of Perretti et al. (2017), with a change in M and the sampling of a catch-at-age
 * assessment.
 */
@Extension
@Option(
    type = "age-history",
    summary = "An age-structured stock that follows a history of recruitment and F.",
    equation =
        """
        N[1,y+1] = recruitment[y] exp(e - recruitmentSd^2 / 2),  e ~ Normal(0, recruitmentSd)
        Z[a,y] = f[y] selectivity[a] + M[y]
        observed total = true total exp(d),  d ~ Normal(0, sd)

        The study's data are a table with the columns year, recruitment and f, where f is the F
        of a fully selected age. The deviation e scatters the recruits about that history, with
        the setting `recruitmentSd`. The settings `selectivity` and `naturalMortality` give the
        selectivity and M. Ages run from 1 to a plus group, and spawning is on 1 January.

        The `burnIn` years repeat the history's first year. In the k-th of the `scenarioYears`,
        recruitment and f are those of its last year, times `recruitmentFactor` and
        `fishingFactor` to the power k.

        The observation error d has the `sd` that is given for each of the `surveys` and for the
        `catch`. Their proportions at age are multinomial, with their `sampleSize`. The
        simulated data always give the M from before any `mortalityChange`.

        The truth holds biomass, ssb, recruitment, fbar (which is f) and catch. For the last
        year it also holds ssb/SSB40% and fbar/F40%, from that year's M and the mean
        recruitment.\
        """)
final class AgeHistory implements OperatingModel {
  record Sampling(
      @Setting(value = "The sd of the log total.", positive = true) double sd,
      @Setting(
              value = "The number of fish aged. Without it, there is only a total in weight.",
              positive = true)
          @Nullable Integer sampleSize) {}

  record Gear(
      @Setting(value = "The sd of the log total.", positive = true) double sd,
      @Setting(
              value = "The number of fish aged. Without it, there is only a total in weight.",
              positive = true)
          @Nullable Integer sampleSize,
      @Setting(
              value = "The catchability at each age. The last value holds for all older ages.",
              byDefault = "[1]")
          List<Double> q,
      @Setting(value = "The time of the survey, as a fraction of the year.", byDefault = "0")
          double timing) {}

  record Change(
      @Setting(value = "The number of years at the end that have the other M.", positive = true)
          int lastYears,
      @Setting(value = "What M is multiplied by.", positive = true) double factor) {}

  record Settings(
      @Setting(value = "The number of ages.", byDefault = "10", positive = true) int ages,
      @Setting(
              value = "The weight of a fish at each age. The last value holds for all older ages.",
              positive = true)
          List<Double> weights,
      @Setting(
              value = "The proportion mature at each age. The last value holds for all older ages.",
              byDefault = "[1]")
          List<Double> maturity,
      @Setting(
              value =
                  "The fishery's selectivity at each age. The last value holds for all older ages.",
              byDefault = "[1]")
          List<Double> selectivity,
      @Setting(value = "The natural mortality M, at all ages.", positive = true)
          double naturalMortality,
      @Setting(
              "A change in the true M that the simulated data do not show. M is multiplied by"
                  + " \"factor\" in the last \"lastYears\" years.")
          @Nullable Change mortalityChange,
      @Setting(value = "The sd of log recruitment about the history.", byDefault = "0")
          double recruitmentSd,
      @Setting(value = "The number of years before the history.", byDefault = "100") int burnIn,
      @Setting(value = "The number of years after the history.", byDefault = "0") int scenarioYears,
      @Setting(
              value = "The factor by which recruitment changes in each of the scenario years.",
              byDefault = "1",
              positive = true)
          double recruitmentFactor,
      @Setting(
              value = "The factor by which F changes in each of the scenario years.",
              byDefault = "1",
              positive = true)
          double fishingFactor,
      @Setting(
              "The surveys by name, each with the sd of its log total, the number of fish aged, its"
                  + " catchability at age and its time of year.")
          Map<String, Gear> surveys,
      @Setting(
              value = "What every survey's sd is multiplied by in one random year.",
              byDefault = "1",
              positive = true)
          double outlierFactor,
      @Setting(
              value = "How the catch is sampled. Without it, the data have no catch.",
              key = "catch")
          @Nullable Sampling catches) {
    Settings {
      if (ages < 2
          || ages > Limits.AGES
          || recruitmentSd < 0
          || IntStream.of(burnIn, scenarioYears)
              .anyMatch(years -> years < 0 || years > Limits.YEARS)) {
        throw new IllegalArgumentException(
            "\"ages\" must be from 2 to "
                + Limits.AGES
                + ", \"burnIn\" and \"scenarioYears\" from 0 to "
                + Limits.YEARS
                + ", and \"recruitmentSd\" 0 or more. Correct them.");
      }
      if (Stream.concat(
                  Stream.of(weights, maturity, selectivity), surveys.values().stream().map(Gear::q))
              .anyMatch(list -> list.isEmpty() || list.size() > ages || Collections.min(list) < 0)
          || surveys.values().stream().anyMatch(gear -> gear.timing < 0 || gear.timing > 1)) {
        throw new IllegalArgumentException(
            "a list by age needs 1 to "
                + ages
                + " values, none negative, and a timing lies from 0 to 1. Correct them.");
      }
    }
  }

  private final Settings settings;
  private final SortedMap<Integer, Double> recruits;
  private final SortedMap<Integer, Double> fishing;

  @Inject
  AgeHistory(Settings settings, DataSet history) {
    this.settings = settings;
    recruits = column(history, "recruitment");
    fishing = column(history, "f");
    if (!recruits.keySet().equals(fishing.keySet())
        || Span.covering(fishing.keySet()).size() != fishing.size()
        || Collections.min(recruits.values()) <= 0
        || Collections.min(fishing.values()) < 0) {
      throw new InputException(
          "the study's data",
          "recruitment is given for "
              + Span.describe(recruits.keySet())
              + " and f for "
              + Span.describe(fishing.keySet())
              + ". Give both for the same unbroken run of years, recruitment over 0 and f not under"
              + " 0.");
    }
  }

  private static SortedMap<Integer, Double> column(DataSet history, String name) {
    return history.covariates().entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the study's data",
                    "there is no column \""
                        + name
                        + "\". Give a table with year, recruitment and f."));
  }

  @Override
  public Simulated simulate(RandomGenerator random) {
    TrueStock stock =
        new TrueStock(
            settings,
            new Span(fishing.firstKey(), fishing.lastKey() + settings.scenarioYears()),
            year -> driver(recruits, settings.recruitmentFactor(), year),
            year -> driver(fishing, settings.fishingFactor(), year),
            random);
    return new Simulated(new Sampler(settings, stock, random).data(), stock.truth());
  }

  private static double driver(SortedMap<Integer, Double> history, double factor, int year) {
    return requireNonNull(
            history.get(Math.max(history.firstKey(), Math.min(history.lastKey(), year))))
        * Math.pow(factor, Math.max(0, year - history.lastKey()));
  }
}
