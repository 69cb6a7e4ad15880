package hybrid.core.internal.advice;

import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a scenario does in one year. Exactly one key is given. */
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
        @Nullable Double reportedCatch) {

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
    if (Stream.of(fMultiplier, fbar, catchWeight, ssb, harvestRule, rate, reportedCatch)
            .filter(Objects::nonNull)
            .count()
        != 1) {
      throw new IllegalArgumentException(
          "a rule has exactly one of fMultiplier, fbar, catch, reportedCatch, ssb, harvestRule and"
              + " rate. For several years, give a list of rules.");
    }
    if (Stream.of(
            fMultiplier,
            fbar == null ? null : fbar.first().orElse(null),
            catchWeight,
            ssb == null ? null : ssb.first().orElse(null),
            rate,
            reportedCatch)
        .anyMatch(value -> value != null && value < 0)) {
      throw new IllegalArgumentException("a rule's number cannot be negative. Give 0 or more.");
    }
  }
}
