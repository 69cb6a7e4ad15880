package hybrid.plugins.studies;

import hybrid.api.math.Normal;
import hybrid.api.settings.Setting;

/** The settings of the metrics of coverage. */
record Level(
    @Setting(value = "The interval's level, in percent.", byDefault = "95", positive = true)
        int level) {
  Level {
    if (level >= 100) {
      throw new IllegalArgumentException("\"level\" is " + level + ", and must be under 100.");
    }
  }

  /** Returns 1 if a standard normal score lies within the interval, and 0 if not. */
  double covers(double score) {
    return Double.isNaN(score)
        ? Double.NaN
        : Math.abs(Normal.standardCdf(score) - 0.5) <= level / 200.0 ? 1 : 0;
  }
}
