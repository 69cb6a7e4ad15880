package hybrid.plugins.studies;

import hybrid.api.settings.Setting;
import hybrid.api.study.Trial;

/** The settings of the metrics of error. */
record ErrorScale(
    @Setting(value = "Whether errors are fractions of the truth.", byDefault = "false")
        boolean relative,
    @Setting(
            value = "What absolute errors are divided by, such as 1000 for thousands of tonnes.",
            byDefault = "1",
            positive = true)
        double unit,
    @Setting(value = "Whether errors are log(estimate / truth).", byDefault = "false")
        boolean log) {
  ErrorScale {
    if (log && (relative || unit != 1)) {
      throw new IllegalArgumentException(
          "\"log\" errors have no \"unit\" and cannot also be \"relative\". Keep one of them.");
    }
  }

  double error(Trial.Terminal terminal) {
    return log
        ? Math.log(terminal.estimate() / terminal.truth())
        : (terminal.estimate() - terminal.truth()) / (relative ? terminal.truth() : unit);
  }

  String name(String metric) {
    return log ? "log-" + metric : relative ? "relative-" + metric : metric;
  }
}
