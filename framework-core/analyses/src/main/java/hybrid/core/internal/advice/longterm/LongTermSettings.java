package hybrid.core.internal.advice.longterm;

import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The key "longTerm" of the scenario file. */
public record LongTermSettings(
    @Setting("The rising values of Fbar to simulate. Without it, 25 that a pilot run chooses.")
        @Nullable List<Double> fbar,
    @Setting(value = "The number of replicates.", byDefault = "1000", positive = true)
        int replicates,
    @Setting(value = "The number of years to simulate.", byDefault = "200", positive = true)
        int years,
    @Setting(value = "How many of the last years are pooled.", byDefault = "50", positive = true)
        int pooledYears,
    @Setting(
            value = "The sd of the yearly innovation of the advice error, on log F.",
            byDefault = "0.212")
        double errorSd,
    @Setting(value = "The advice error's correlation from year to year.", byDefault = "0.423")
        double errorCorrelation,
    @Setting(
            value =
                "Blim: a number, \"Bloss\", or \"breakpoint\" for that of the recruitment option.",
            byDefault = "Bloss")
        Either<Double, String> blim,
    @Setting(
            "The s in Bpa = Blim exp(1.645 s). Without it, the standard error of the last log SSB.")
        @Nullable Double bpaSd,
    @Setting(
            value =
                "MSY Btrigger: a number, \"bpa\", or \"percentile\" for the 5th percentile of SSB"
                    + " at FMSY if that is over Bpa.",
            byDefault = "bpa")
        Either<Double, Trigger> trigger,
    @Setting(
            value =
                "Whether weights, maturity and M are the mean of the biology years, or those of one"
                    + " drawn for each year.",
            byDefault = "mean")
        Biology biology) {

  /** The rules for MSY Btrigger. */
  public enum Trigger {
    BPA,
    PERCENTILE
  }

  /** Where a simulated year's biology comes from. */
  public enum Biology {
    MEAN,
    DRAWN
  }

  public LongTermSettings {
    if (fbar != null) {
      List<Double> grid = fbar;
      require(
          grid.size() >= 3
              && grid.size() <= 101
              && grid.get(0) >= 0
              && grid.get(grid.size() - 1) <= 5
              && IntStream.range(1, grid.size()).allMatch(i -> grid.get(i) > grid.get(i - 1)),
          "fbar",
          grid,
          "list 3 to 101 rising values from 0 to 5");
    }
    require(
        replicates >= 20 && replicates <= 100_000,
        "replicates",
        replicates,
        "be from 20 to 100000");
    require(years >= 20 && years <= 500, "years", years, "be from 20 to 500");
    require(
        pooledYears < years, "pooledYears", pooledYears, "be under \"years\", which is " + years);
    require(errorSd >= 0 && errorSd <= 2, "errorSd", errorSd, "be from 0 to 2");
    require(
        Math.abs(errorCorrelation) < 1,
        "errorCorrelation",
        errorCorrelation,
        "be over -1 and under 1");
    if (bpaSd != null) {
      require(bpaSd >= 0 && bpaSd <= 2, "bpaSd", bpaSd, "be from 0 to 2");
    }
    blim.first().ifPresent(level -> require(level > 0, "blim", level, "be positive"));
    blim.second()
        .ifPresent(
            name ->
                require(
                    List.of("Bloss", "breakpoint").contains(name),
                    "blim",
                    name,
                    "be a number, \"Bloss\" or \"breakpoint\""));
    trigger.first().ifPresent(level -> require(level > 0, "trigger", level, "be positive"));
  }

  private static void require(boolean holds, String key, Object value, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(
          "\"" + key + "\" is " + value + ", and must " + rule + ".");
    }
  }
}
