package hybrid.core.internal.comparison;

import hybrid.api.settings.Setting;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.RecordShape;

/** The limits against which the scorecard passes or flags a variant. */
public record Thresholds(
    @Setting(
            value =
                "Residuals are flagged if a test's p-value, adjusted by Holm's method for the"
                    + " number of tests, is under this.",
            byDefault = "0.01")
        double residualP,
    @Setting(value = "Mohn's rho of the stock is flagged under this.", byDefault = "-0.15")
        double rhoLower,
    @Setting(value = "Mohn's rho of the stock is flagged over this.", byDefault = "0.2")
        double rhoUpper,
    @Setting(
            value = "A survey's hindcast is flagged if its MASE is over this.",
            byDefault = "1",
            positive = true)
        double mase,
    @Setting(
            value =
                "A variant is flagged if its AIC is more than this behind the best of its group.",
            byDefault = "10",
            positive = true)
        double deltaAic) {

  /** Reads thresholds; those that are not given have their defaults. */
  public static Thresholds read(Json given) {
    Thresholds read = RecordShape.read(Thresholds.class, given);
    if (read.residualP < 0 || read.residualP >= 1) {
      throw given.get("residualP").expected("at least 0 and under 1");
    }
    if (read.rhoLower >= 0) {
      throw given.get("rhoLower").expected("negative");
    }
    if (read.rhoUpper <= 0) {
      throw given.get("rhoUpper").expected("positive");
    }
    return read;
  }

  Json json() {
    return Json.object(
        "residualP",
        residualP,
        "rhoLower",
        rhoLower,
        "rhoUpper",
        rhoUpper,
        "mase",
        mase,
        "deltaAic",
        deltaAic);
  }
}
