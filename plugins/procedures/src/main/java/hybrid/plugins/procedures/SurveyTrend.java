package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** An empirical rule that moves the quota with a survey. */
@Extension
@Option(
    type = "survey-trend",
    summary = "Changes the last quota by the recent trend of a survey.",
    equation =
        """
        quota[y] = quota[y-1] max(0, 1 + gain b)

        Here b is the least-squares slope of the log index of `survey` over the last `years`,
        which is about its relative change in a year. The setting `gain` says how strongly the
        quota follows, and `gainDown` takes its place where b is negative. The procedure fails
        if fewer than two of those years have a positive index.\
        """)
final class SurveyTrend implements Procedure {
  record Settings(
      @Setting(value = "The survey's name.", example = "autumn") String survey,
      @Setting(
              value = "For a survey at age, the ages that make up the index. By default all do.",
              example = "\"3+\"")
          @Nullable Range ages,
      @Setting(
              value = "The number of recent years to use, counted back from the last survey year.",
              byDefault = "5",
              positive = true,
              example = "4")
          int years,
      @Setting(
              value = "The relative change in the quota for one unit of the slope b.",
              byDefault = "1",
              positive = true,
              example = "1.5")
          double gain,
      @Setting(
              value = "The gain when the index falls. By default it equals \"gain\".",
              positive = true,
              example = "2")
          @Nullable Double gainDown) {
    Settings {
      if (years < 2) {
        throw new IllegalArgumentException(
            "\"years\" is " + years + ", and a trend needs at least 2.");
      }
    }
  }

  private final Settings settings;

  @Inject
  SurveyTrend(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    SortedMap<Integer, Double> index =
        SurveyIndex.of(now.data(), settings.survey(), settings.ages())
            .recent(now, settings.years());
    index.values().removeIf(value -> value <= 0);
    if (index.size() < 2) {
      return Advice.failure();
    }
    double middle = index.keySet().stream().mapToInt(Integer::intValue).average().orElseThrow();
    double slope =
        index.entrySet().stream()
                .mapToDouble(each -> (each.getKey() - middle) * Math.log(each.getValue()))
                .sum()
            / index.keySet().stream().mapToDouble(year -> Math.pow(year - middle, 2)).sum();
    double gain = slope < 0 && settings.gainDown() != null ? settings.gainDown() : settings.gain();
    return Advice.ofQuota(now.lastQuota() * Math.max(0, 1 + gain * slope))
        .judging(SurveyIndex.mean(index), Double.NaN);
  }
}
