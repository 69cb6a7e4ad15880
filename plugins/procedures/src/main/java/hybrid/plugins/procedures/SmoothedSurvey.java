package hybrid.plugins.procedures;

import hybrid.api.data.DataSet;
import hybrid.api.data.Survey;
import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.model.Reported;
import hybrid.api.settings.Nested;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The advice for stocks that have a survey and no model of their dynamics. */
@Extension
@Option(
    type = "smoothed-survey",
    summary = "A rate times the last biomass of a random walk that is fitted to one survey.",
    equation =
        """
        quota[y] = rate B

        B is the smoothed index of `survey` in the last year that has a value, as the model in
        `spec` estimates it. The setting `rate` turns it into a quota.\
        """)
final class SmoothedSurvey implements Procedure {
  record Settings(
      @Setting(value = "The survey's name.", example = "autumn") String survey,
      @Setting(
              value = "For a survey at age, the ages that make up the index. By default all do.",
              example = "\"3+\"")
          @Nullable Range ages,
      @Setting(
              value =
                  "The quota per unit of the index. It includes the survey's catchability and"
                      + " units.",
              positive = true,
              example = "0.1")
          double rate,
      @Setting(
              value =
                  "The smoother's spec, or its path. It is given this one index and no other data.",
              byDefault =
                  "{\"population\": {\"type\": \"random-walk\"}, \"surveys\": {\"*\": {\"type\":"
                      + " \"aggregate-index\"}}}")
          Nested spec,
      @Setting(
              value =
                  "The procedure fails if the survey has no value in this many years, counted back"
                      + " from the last survey year.",
              byDefault = "5",
              positive = true,
              example = "3")
          int years) {}

  private final Settings settings;

  @Inject
  SmoothedSurvey(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    SurveyIndex seen = SurveyIndex.of(now.data(), settings.survey(), settings.ages());
    if (seen.recent(now, settings.years()).isEmpty()) {
      return Advice.failure();
    }
    Survey index = seen.survey();
    DataSet alone =
        new DataSet(Map.of(), List.of(index), List.of(), Map.of(), List.of(), List.of(), Map.of());
    double biomass =
        now.assess(settings.spec(), alone)
            .map(fit -> fit.value(Reported.BIOMASS, fit.lastYear()))
            .orElse(Double.NaN);
    return Advice.ofQuota(settings.rate() * biomass).judging(biomass, Double.NaN);
  }
}
