package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Either;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** An empirical rule that sets the quota in proportion to a survey. */
@Extension
@Option(
    type = "survey-level",
    summary = "Sets the quota by the recent level of a survey, relative to a target.",
    equation =
        """
        quota[y] = catch r min(1, max(0, (r - limit) / (trigger - limit)))

        Here r is the mean index of `survey` over the last `years`, divided by `target`. The
        settings `catch`, `trigger` and `limit` shape the rule. At or over the trigger the quota
        is simply catch times r, even if the trigger equals the limit. Under it the quota falls
        faster, to 0 at the limit. The procedure fails if none of those years has an index.\
        """)
final class SurveyLevel implements Procedure {
  record Settings(
      @Setting(value = "The survey's name.", example = "autumn") String survey,
      @Setting(
              value = "For a survey at age, the ages that make up the index. By default all do.",
              example = "\"3+\"")
          @Nullable Range ages,
      @Setting(
              value = "The number of recent years to use, counted back from the last survey year.",
              byDefault = "3",
              positive = true,
              example = "2")
          int years,
      @Setting(
              value =
                  "The target level of the index. Give a number, or years such as \"2000-2010\" to"
                      + " use their mean index.",
              positive = true,
              example = "\"2000-2010\"")
          Either<Double, Range> target,
      @Setting(
              value = "The quota when the index is at its target.",
              key = "catch",
              positive = true,
              example = "20000")
          double quota,
      @Setting(
              value = "The share of the target under which the quota falls faster than the index.",
              byDefault = "0",
              example = "0.8")
          double trigger,
      @Setting(value = "The share of the target under which there is no fishing.", byDefault = "0")
          double limit) {
    Settings {
      if (limit < 0 || trigger < limit) {
        throw new IllegalArgumentException(
            "\"limit\" is "
                + limit
                + " and \"trigger\" "
                + trigger
                + ". Give a limit from 0 up to the trigger.");
      }
    }
  }

  private final Settings settings;

  @Inject
  SurveyLevel(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    SurveyIndex index = SurveyIndex.of(now.data(), settings.survey(), settings.ages());
    double target =
        settings
            .target()
            .first()
            .orElseGet(() -> index.meanOver(settings.target().second().orElseThrow()));
    double level = SurveyIndex.mean(index.recent(now, settings.years()));
    double ratio = level / target;
    double share =
        ratio >= settings.trigger()
            ? 1
            : Math.max(0, (ratio - settings.limit()) / (settings.trigger() - settings.limit()));
    return Advice.ofQuota(settings.quota() * ratio * share)
        .judging(level, settings.trigger() > 0 ? settings.trigger() * target : Double.NaN);
  }
}
