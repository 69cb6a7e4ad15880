package hybrid.core.internal.loop.truth;

import hybrid.api.data.InputException;
import hybrid.api.settings.Setting;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.RecordShape;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an operating model's later years depart from its fit. No procedure knows of it. */
public record Future(
    @Setting("A factor on natural mortality at all ages.") @Nullable Change naturalMortality,
    @Setting(
            value =
                "Whether the data's table of M has that factor too, so that an assessment is told"
                    + " of it.",
            byDefault = "false")
        boolean mortalityKnown,
    @Setting("A factor on recruitment.") @Nullable Change recruitment,
    @Setting(value = "A factor on the catchability of each survey that is named.", byDefault = "{}")
        Map<String, Change> catchability,
    @Setting("The catch as a multiple of what the quota allows.") @Nullable Change overQuota,
    @Setting(value = "Whether the catch over the quota is in the data.", byDefault = "true")
        boolean overQuotaReported,
    @Setting("Each covariate's future, as in a scenario file.") @Nullable Json covariates,
    @Setting(
            "Keys of a scenario file that hold for this operating model alone, such as"
                + " \"recruitmentYears\".")
        @Nullable Json assumptions) {

  /** The future that the fit implies. */
  public static final Future AS_FITTED =
      new Future(null, false, null, Map.of(), null, true, null, null);

  /** A factor that sets in at once, or by the same percentage each year. */
  public record Change(
      @Setting(value = "The factor, once it has set in.", positive = true) double factor,
      @Setting("The first year that differs. Without it, the year of the first quota.")
          @Nullable Integer from,
      @Setting(
              value =
                  "The years that it takes to set in. With 1 it is a step, and with more a trend.",
              byDefault = "1",
              positive = true)
          int over) {

    double in(int year, int firstYear) {
      int elapsed = year - Objects.requireNonNullElse(from, firstYear) + 1;
      return elapsed <= 0
          ? 1
          : elapsed >= over ? factor : Math.pow(factor, (double) elapsed / over);
    }
  }

  public Future {
    if (mortalityKnown && naturalMortality == null) {
      throw new IllegalArgumentException(
          "\"mortalityKnown\" tells of a change in M, and there is none. Add \"naturalMortality\","
              + " or remove it.");
    }
    if (!overQuotaReported && overQuota == null) {
      throw new IllegalArgumentException(
          "\"overQuotaReported\" is about a catch over the quota, and there is none. Add"
              + " \"overQuota\", or remove it.");
    }
  }

  public static Future read(Json json) {
    return RecordShape.read(Future.class, json);
  }

  /** Returns a scenario file with this future's own keys. */
  public Json over(Json scenarioFile) {
    Json merged = scenarioFile;
    for (Map.Entry<String, Json> key :
        (assumptions == null ? Json.object() : assumptions.allowing(ASSUMPTIONS))
            .members()
            .entrySet()) {
      merged = merged.with(key.getKey(), key.getValue());
    }
    for (Map.Entry<String, Json> key :
        (covariates == null ? Json.object() : covariates).members().entrySet()) {
      merged =
          merged.with(
              "covariates",
              merged.find("covariates").orElse(Json.object()).with(key.getKey(), key.getValue()));
    }
    return merged;
  }

  private static final List<String> ASSUMPTIONS =
      List.of(
          "noise",
          "averagingYears",
          "biologyYears",
          "selectivityYears",
          "selectivity",
          "recruitmentYears",
          "recruitment",
          "rhoAdjust",
          "rhoPeels",
          "unreported",
          "uncertainty",
          "sample",
          "covariates",
          "spr",
          "fbarReferences",
          "ssbReferences",
          "referenceYears",
          "limit",
          "limitName",
          "intermediate");

  static InputException refuse(String key, String problem) {
    return new InputException("the operating model's future, at " + key, problem);
  }
}
