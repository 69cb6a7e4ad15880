package hybrid.core.internal.advice;

import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import hybrid.core.internal.results.PlainText;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a scenario does in one year. It has one target, which the last three keys may modify. */
public record Rule(
    @Setting("Fbar as a multiple of that of the last year with catch.")
        @Nullable Double fMultiplier,
    @Setting("Fbar, as a number or the name of a reference point.")
        @Nullable Either<Double, String> fbar,
    @Setting(value = "The catch in weight.", key = "catch") @Nullable Double catchWeight,
    @Setting(
            "The SSB to reach in the following year, as a number or the name of a reference point.")
        @Nullable Either<Double, String> ssb,
    @Setting("A hockey-stick harvest rule.") @Nullable HockeyStick harvestRule,
    @Setting("The catch as a fraction of total biomass.") @Nullable Double rate,
    @Setting("The reported catch in weight, to which the unreported part is added.")
        @Nullable Double reportedCatch,
    @Setting("The landed part of the catch, in weight.") @Nullable Double landings,
    @Setting("The catch in weight of each fleet.") @Nullable Map<String, Double> fleetCatch,
    @Setting("The highest catch at which the risk of falling under the limit is at most this.")
        @Nullable Double risk,
    @Setting("The highest constant Fbar that rebuilds the stock.") @Nullable Rebuild rebuild,
    @Setting(value = "A factor on \"fbar\" or \"ssb\".", positive = true) @Nullable Double times,
    @Setting("Each fleet's share of the catch in weight.")
        @Nullable Map<String, Double> fleetShares,
    @Setting("The largest change from the last quota, as a fraction.")
        @Nullable Either<Double, Change> maxChange) {

  /** A target to reach by a year. */
  public record Rebuild(
      @Setting("The SSB to reach: a number or a reference point. Without it, \"rebuildTarget\".")
          @Nullable Either<Double, String> target,
      @Setting("The year in which it is reached.") int year,
      @Setting(value = "The probability of reaching it.", byDefault = "0.5") double probability) {
    public Rebuild {
      checkProbability("probability", probability);
    }
  }

  /** Limits on the change of a quota that differ by direction. */
  public record Change(
      @Setting(value = "The largest cut, as a fraction.", byDefault = "1") double down,
      @Setting("The largest rise, as a fraction. Without it, there is no limit.")
          @Nullable Double up) {
    public Change {
      if (down < 0 || down > 1 || (up != null && up < 0)) {
        throw new IllegalArgumentException(
            "\"maxChange\" allows a cut of "
                + down
                + (up == null ? "" : " and a rise of " + up)
                + ". Give fractions, such as 0.2 for 20%. Neither can be negative, and a cut is at"
                + " most 1.");
      }
    }
  }

  /** The two rules that need no number. */
  public enum Word {
    STATUS_QUO,
    NO_FISHING
  }

  /**
   * Fbar is zero up to the limit, rises in a straight line, and is constant from the trigger on.
   */
  public record HockeyStick(
      @Setting("The full Fbar.") Either<Double, String> fbar,
      @Setting("The SSB from which it applies.") Either<Double, String> trigger,
      @Setting(value = "The SSB under which there is no fishing.", byDefault = "0")
          Either<Double, String> limit) {}

  public Rule {
    if (Stream.of(
                fMultiplier,
                fbar,
                catchWeight,
                ssb,
                harvestRule,
                rate,
                reportedCatch,
                landings,
                fleetCatch,
                risk,
                rebuild)
            .filter(Objects::nonNull)
            .count()
        != 1) {
      throw new IllegalArgumentException(
          "a rule has exactly one of fMultiplier, fbar, catch, reportedCatch, landings, fleetCatch,"
              + " ssb, harvestRule, rate, risk and rebuild. For several years, give a list of"
              + " rules.");
    }
    if (Stream.of(
            fMultiplier,
            fbar == null ? null : fbar.first().orElse(null),
            catchWeight,
            ssb == null ? null : ssb.first().orElse(null),
            rate,
            reportedCatch,
            landings)
        .anyMatch(value -> value != null && value < 0)) {
      throw new IllegalArgumentException("a rule's number cannot be negative. Give 0 or more.");
    }
    if (risk != null) {
      checkProbability("risk", risk);
    }
    if (times != null && fbar == null && ssb == null) {
      throw new IllegalArgumentException(
          "\"times\" multiplies \"fbar\" or \"ssb\", and this rule has neither. Remove it.");
    }
    if (fleetCatch != null && fleetShares != null) {
      throw new IllegalArgumentException(
          "\"fleetCatch\" sets the shares already. Remove \"fleetShares\".");
    }
    if (Stream.of(fleetCatch, fleetShares)
        .filter(Objects::nonNull)
        .flatMap(parts -> parts.values().stream())
        .anyMatch(part -> part < 0)) {
      throw new IllegalArgumentException(
          "a fleet's catch or share cannot be negative. Give 0 or more.");
    }
    if (fleetShares != null && Math.abs(sum(fleetShares) - 1) > 1e-3) {
      throw new IllegalArgumentException(
          "\"fleetShares\" sum to "
              + PlainText.number(sum(fleetShares))
              + ". Give shares that sum to 1.");
    }
    if (maxChange != null) {
      maxChange = new Either<>(Optional.empty(), Optional.of(both(maxChange)));
    }
  }

  private static Change both(Either<Double, Change> given) {
    return given
        .second()
        .orElseGet(() -> new Change(given.first().orElseThrow(), given.first().orElseThrow()));
  }

  Optional<Change> change() {
    return Optional.ofNullable(maxChange).map(Rule::both);
  }

  /** Returns the fleets' catches or shares, if the rule sets them. */
  Optional<Map<String, Double>> split() {
    return Optional.ofNullable(fleetCatch != null ? fleetCatch : fleetShares);
  }

  static double sum(Map<String, Double> parts) {
    return parts.values().stream().mapToDouble(Double::doubleValue).sum();
  }

  private static void checkProbability(String key, double value) {
    if (!(value > 0 && value < 1)) {
      throw new IllegalArgumentException(
          "\""
              + key
              + "\" is "
              + value
              + ". Give a probability between 0 and 1, such as 0.05 for 5%.");
    }
  }
}
