package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Assessment;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Nested;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** The usual way of giving advice: fit, forecast, and apply a rule. */
@Extension
@Option(
    type = "assessment",
    summary = "Fits any spec, forecasts on the quotas that are already set, and applies any rule.",
    equation =
        """
        quota[y] = the reported catch of year y in a forecast under the rule

        The model in `spec` is fitted to the data that the loop has made so far. It is then
        forecast without noise, under the `assumptions` and the `rule`.\
        """)
final class FullAssessment implements Procedure {
  record Settings(
      @Setting(
              value = "The spec, or its path. It is fitted to the loop's data.",
              example = "base.json")
          Nested spec,
      @Setting(
              value =
                  "The rule that sets the catch, written as in a scenario file for projections.",
              example = "{\"fbar\": \"F40%\"}")
          Nested rule,
      @Setting(
              value = "The forecast's assumptions: the keys of a scenario file, or its path.",
              byDefault = "{}")
          Nested assumptions,
      @Setting(
              value =
                  "Whether estimated reference points are held at those of the first assessment.",
              byDefault = "held")
          Assessment.ReferencePoints referencePoints) {}

  private final Settings settings;

  @Inject
  FullAssessment(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    return now.assess(settings.spec(), now.data())
        .map(fit -> fit.advise(settings.rule(), settings.assumptions(), settings.referencePoints()))
        .orElseGet(Advice::failure);
  }
}
