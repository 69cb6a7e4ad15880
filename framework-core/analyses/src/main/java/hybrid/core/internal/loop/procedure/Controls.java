package hybrid.core.internal.loop.procedure;

import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import hybrid.core.internal.advice.Rule;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys that every procedure has beside its own settings. */
public record Controls(
    @Setting(
            value =
                "The years from the last data to the quota: one number, or one each for the catch"
                    + " and the surveys.",
            byDefault = "{}")
        Either<Integer, Lag> lag,
    @Setting(
            value = "The years from one assessment to the next. The advice is held between them.",
            byDefault = "1",
            positive = true)
        int interval,
    @Setting("The largest change from the last quota, as a fraction.")
        @Nullable Either<Double, Rule.Change> maxChange,
    @Setting(
            "The level of the perceived stock or index under which maxChange is lifted: a number,"
                + " or the rule's own \"trigger\".")
        @Nullable Either<Level, Double> liftUnder,
    @Setting(value = "How the catch that is taken differs from the quota.", byDefault = "{}")
        Implementation implementation,
    @Setting(
            value = "The highest Fbar at which a quota is fished.",
            byDefault = "2",
            positive = true)
        double highestF,
    @Setting(
            value = "The quota if an assessment fails. A number is a multiple of the last quota.",
            byDefault = "last-quota")
        Either<Fallback, Double> fallback) {

  /** The quota of year y is set from the data up to y minus these. */
  public record Lag(
      @Setting(value = "The lag of the catch.", byDefault = "2", key = "catch") int caught,
      @Setting(value = "The lag of the surveys.", byDefault = "1") int surveys) {
    public Lag {
      if (Math.min(caught, surveys) < 0 || Math.max(caught, surveys) > 20) {
        throw new IllegalArgumentException(
            "\"lag\" is "
                + caught
                + " for the catch and "
                + surveys
                + " for the surveys. Give 0 to 20 years.");
      }
    }
  }

  /** What is taken is the advice times bias exp(sd z - sd^2 / 2), with z standard normal. */
  public record Implementation(
      @Setting(value = "The sd of the log of the error.", byDefault = "0") double sd,
      @Setting(
              value = "The mean ratio of what is taken to the advice.",
              byDefault = "1",
              positive = true)
          double bias) {
    public Implementation {
      if (sd < 0) {
        throw new IllegalArgumentException("\"sd\" is " + sd + ". Give 0 or more.");
      }
    }

    double factor(double normal) {
      return bias * Math.exp(sd * normal - sd * sd / 2);
    }
  }

  /** The level that needs no number. */
  public enum Level {
    TRIGGER
  }

  /** The fallbacks that need no number. */
  public enum Fallback {
    LAST_QUOTA,
    NO_FISHING
  }

  public Controls {
    lag = new Either<>(Optional.empty(), Optional.of(both(lag)));
    if (maxChange != null && maxChange.first().isPresent()) {
      double most = maxChange.first().orElseThrow();
      maxChange = new Either<>(Optional.empty(), Optional.of(new Rule.Change(most, most)));
    }
    if (liftUnder != null && maxChange == null) {
      throw new IllegalArgumentException(
          "\"liftUnder\" lifts \"maxChange\", which is not given. Add that, or remove this.");
    }
    if (fallback.second().orElse(0.0) < 0) {
      throw new IllegalArgumentException(
          "\"fallback\" is negative. Give a multiple of the last quota, such as 0.8.");
    }
  }

  private static Lag both(Either<Integer, Lag> given) {
    return given
        .second()
        .orElseGet(() -> new Lag(given.first().orElseThrow(), given.first().orElseThrow()));
  }

  public Lag lags() {
    return both(lag);
  }

  /** Returns the quota after a failure. */
  double fallBack(double lastQuota) {
    return lastQuota
        * fallback
            .second()
            .orElseGet(() -> fallback.first().orElseThrow() == Fallback.LAST_QUOTA ? 1.0 : 0.0);
  }

  /** Returns a quota within the limits on change. After a closure there are none. */
  double clamp(double asked, double lastQuota) {
    if (maxChange == null || lastQuota == 0) {
      return asked;
    }
    Rule.Change change = maxChange.second().orElseThrow();
    double most = change.up() == null ? Double.POSITIVE_INFINITY : lastQuota * (1 + change.up());
    return Math.max(lastQuota * (1 - change.down()), Math.min(most, asked));
  }
}
