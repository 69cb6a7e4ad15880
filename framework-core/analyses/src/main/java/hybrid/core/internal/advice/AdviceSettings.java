package hybrid.core.internal.advice;

import hybrid.api.data.InputException;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.core.internal.advice.assumptions.GivenRecruitment;
import hybrid.core.internal.advice.assumptions.StartingRho;
import hybrid.core.internal.advice.assumptions.UncertaintySources;
import hybrid.core.internal.advice.assumptions.Unreported;
import hybrid.core.internal.advice.longterm.LongTermSettings;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.sampling.Sampling;
import hybrid.core.internal.settings.RecordShape;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The scenario file: the assumptions behind reference points and projections. */
public record AdviceSettings(
    @Setting(value = "The number of years to project.", byDefault = "3", positive = true) int years,
    @Setting(value = "The number of replicates.", byDefault = "2000", positive = true)
        int replicates,
    @Setting("The seed, unless --seed gives one.") @Nullable Integer seed,
    @Setting(
            value =
                "If false, the estimates are taken as exact and every process follows its mean.",
            byDefault = "true")
        boolean noise,
    @Setting(
            "The years whose mean weights, maturity, M and selectivity apply. Without it, the last"
                + " five.")
        @Nullable Range averagingYears,
    @Setting(
            "The years whose mean weights, maturity, M and covariates apply. Without it,"
                + " averagingYears.")
        @Nullable Range biologyYears,
    @Setting(
            "The years whose mean selectivity, fleet shares and landed fractions apply. Without it,"
                + " averagingYears.")
        @Nullable Range selectivityYears,
    @Setting(
            "The years whose mean M, weights and maturity give the historical baseline of status."
                + " Without it, the first half of the years.")
        @Nullable Range historicalYears,
    @Setting(
            value = "Whether selectivity is that mean, or follows the fishing option's process.",
            byDefault = "average")
        Selectivity selectivity,
    @Setting(
            "Years to resample recruitment from, in place of its process. Their mean also scales"
                + " SSB at x% SPR; without it, that of all years, or of the last period of"
                + " recruitment.")
        @Nullable Range recruitmentYears,
    @Setting(
            value =
                "Recruitment by year or range of years: a number, or the geometric mean of some"
                    + " estimates. In a fitted year it replaces the estimate.",
            byDefault = "{}")
        Map<String, Either<Double, GivenRecruitment.Mean>> recruitment,
    @Setting(
            "Divides the starting numbers by 1 + rho: \"ssb\" takes the rho of SSB and \"age\" each"
                + " age's own. Or give one number, or one for each range of ages.")
        @Nullable Either<StartingRho.Of, Either<Double, Map<String, Double>>> rhoAdjust,
    @Setting(
            value =
                "The number of peels behind rhoAdjust. Without it, that of the run's retrospective"
                    + " analysis, or 7.",
            positive = true)
        @Nullable Integer rhoPeels,
    @Setting("The catch that will not be reported, in place of any that the model estimates.")
        @Nullable Unreported unreported,
    @Setting(value = "Turns sources of uncertainty off, each by itself.", byDefault = "{}")
        UncertaintySources uncertainty,
    @Setting(
            value =
                "Each covariate's future. \"ar1\", the default, uses the later values that the data"
                    + " hold and then draws an AR(1) about the mean of the averaging years."
                    + " \"mean\" holds it at that mean, \"last\" at its last fitted value, and a"
                    + " list gives a value per year, the last repeated.",
            byDefault = "{}")
        Map<String, Either<Future, List<Double>>> covariates,
    @Setting(
            value = "The percentages of unfished SSB per recruit that get reference points.",
            byDefault = "[40]",
            positive = true)
        List<Double> spr,
    @Setting(
            value = "Reference points for Fbar that are given, by name.",
            byDefault = "{}",
            positive = true)
        Map<String, Double> fbarReferences,
    @Setting(
            value =
                "Reference points for SSB that are given, by name; for biomass in a model without"
                    + " ages.",
            byDefault = "{}",
            positive = true)
        Map<String, Double> ssbReferences,
    @Setting(
            "In a model without ages, the years whose mean biomass is the reference point Bmean."
                + " Without it, all years.")
        @Nullable Range referenceYears,
    @Setting("Finds reference points by long-term simulation. {} takes the defaults.")
        @Nullable LongTermSettings longTerm,
    @Setting(
            "Draws the parameters and past states by MCMC, in place of their normal approximation."
                + " {} takes the defaults.")
        @Nullable Sampling sample,
    @Setting(
            value =
                "The SSB, or the biomass, not to fall under: a number or a reference point. Bloss"
                    + " is the lowest estimate.",
            byDefault = "Bloss")
        Either<Double, String> limit,
    @Setting("What to call a limit that is given as a number.") @Nullable String limitName,
    @Setting(
            value =
                "More levels of SSB or biomass whose risks are given: numbers or reference points.",
            byDefault = "[]")
        List<Either<Double, String>> thresholds,
    @Setting("The SSB or biomass behind rebuildYear: a number or a reference point.")
        @Nullable Either<Double, String> rebuildTarget,
    @Setting(
            value =
                "The quota of the year before the advice. Without it, changes are from a catch"
                    + " given for the intermediate year, or else from the last catch.",
            positive = true)
        @Nullable Double lastQuota,
    @Setting(
            "The scenarios by name: a rule, or a rule per year with the last repeated. Without it,"
                + " the usual set.")
        @Nullable Map<String, Either<Either<Rule.Word, Rule>, List<Either<Rule.Word, Rule>>>>
            scenarios,
    @Setting(
            "The scenario that is each variant's advice in a decision table. Without it, the"
                + " first.")
        @Nullable String advice,
    @Setting(
            "The rule of the intermediate year, which comes before the scenarios' first. That is"
                + " any last fitted years without catch, which otherwise have the status quo, or"
                + " else the year after the fit.")
        @Nullable Either<Rule.Word, Rule> intermediate) {
  public static final int MAX_YEARS = 500;

  /** Where the selectivity of future years comes from. */
  public enum Selectivity {
    AVERAGE,
    PROCESS
  }

  /** The rules for a covariate's future. */
  public enum Future {
    MEAN,
    LAST,
    AR1
  }

  public AdviceSettings {
    if (years > MAX_YEARS
        || (long) replicates * (years + 1) * (scenarios == null ? 8 : scenarios.size())
            > 20_000_000) {
      throw new IllegalArgumentException(
          "the limits are "
              + MAX_YEARS
              + " years, and 20 million for years times replicates times scenarios. Ask for"
              + " fewer.");
    }
    if (spr.isEmpty() || spr.stream().anyMatch(percent -> percent >= 100 || percent < 1)) {
      throw new IllegalArgumentException(
          "\"spr\" is " + spr + ", and must list percentages from 1 to under 100, such as 40.");
    }
    if (scenarios != null
        && (scenarios.isEmpty()
            || scenarios.values().stream()
                .anyMatch(rules -> rules.second().filter(List::isEmpty).isPresent()))) {
      throw new IllegalArgumentException(
          "\"scenarios\" is empty, or has an empty list. Give each scenario at least one rule.");
    }
    if (advice != null && scenarios != null && !scenarios.containsKey(advice)) {
      throw new IllegalArgumentException(
          "\"advice\" names no scenario. " + InputException.suggest(advice, scenarios.keySet()));
    }
  }

  public static AdviceSettings read(Json json) {
    return RecordShape.read(AdviceSettings.class, json.without("$schema", "name", "description"));
  }

  /** Returns the first year of the scenarios, which needs no fit. */
  public int adviceYear(DeclaredModel model) {
    int lastFitted = model.data().fittedYears().last();
    return lastFitted + (intermediate != null && model.lastCatchYear() == lastFitted ? 2 : 1);
  }

  List<Integer> averaging(Fit fit) {
    return yearsOf(
        averagingYears == null
            ? new Range(Math.max(fit.years().first(), fit.years().last() - 4), fit.years().last())
            : averagingYears,
        fit,
        "averagingYears");
  }

  /** Returns the years that recruitment is resampled from; none if it follows its process. */
  List<Integer> resampled(Fit fit) {
    return recruitmentYears == null
            || fit.reported(Reported.RECRUITMENT, fit.years().last()).isEmpty()
        ? List.of()
        : yearsOf(recruitmentYears, fit, "recruitmentYears");
  }

  List<Integer> biology(Fit fit) {
    return biologyYears == null ? averaging(fit) : yearsOf(biologyYears, fit, "biologyYears");
  }

  List<Integer> fishery(Fit fit) {
    return selectivityYears == null
        ? averaging(fit)
        : yearsOf(selectivityYears, fit, "selectivityYears");
  }

  /** Returns the years of a range, or all of the fit's if there is none. */
  static List<Integer> yearsOf(@Nullable Range range, Fit fit, String key) {
    if (range != null
        && !(fit.years().contains(range.first())
            && (range.isOpen() || fit.years().contains(range.last())))) {
      throw refuse(
          key,
          range
              + " is not within the model's years, "
              + fit.years()
              + ". Choose a range within them.");
    }
    return fit.years().toList().stream()
        .filter(year -> range == null || range.contains(year))
        .toList();
  }

  static InputException refuse(String key, String problem) {
    return new InputException("the scenario file, at " + key, problem);
  }
}
