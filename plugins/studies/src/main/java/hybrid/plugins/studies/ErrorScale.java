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
        double unit) {
  double error(Trial.Terminal terminal) {
    return (terminal.estimate() - terminal.truth()) / (relative ? terminal.truth() : unit);
  }

  String name(String metric) {
    return relative ? "relative-" + metric : metric;
  }
}
