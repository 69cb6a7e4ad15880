package hybrid.core.internal.loop;

import hybrid.api.data.InputException;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.RecordShape;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The file of a management strategy evaluation. */
public record MseFile(
    @Setting(
            "The operating models by name: a spec, the path of a spec or a comparison, or an object"
                + " with \"spec\". Or the path of one comparison.")
        Json operatingModels,
    @Setting("The procedures by name.") Map<String, Json> procedures,
    @Setting("The assumptions of the operating models: a scenario file, or" + " its path.")
        @Nullable Json assumptions,
    @Setting(value = "The number of years with a quota.", byDefault = "20", positive = true)
        int years,
    @Setting(
            value = "The number of replicates of each operating model.",
            byDefault = "1000",
            positive = true)
        int replicates,
    @Setting(value = "The seed.", byDefault = "1") int seed,
    @Setting(
            "The periods by name, as ranges of calendar years. Without it, all years, the first"
                + " five, the next five and the rest.")
        @Nullable Map<String, Range> periods,
    @Setting(
            "The period in which procedures pass or fail, and are tuned. Without it, the last"
                + " listed.")
        @Nullable String riskPeriod,
    @Setting(value = "The highest risk 3 that passes.", byDefault = "0.05", positive = true)
        double riskLevel,
    @Setting(value = "Measures to add to the standard ones.", byDefault = "[]") List<Json> measures,
    @Setting(value = "What to tune, by the name of its procedure.", byDefault = "{}")
        Map<String, Tuning> tuning) {

  public MseFile {
    if (procedures.isEmpty() || procedures.keySet().stream().anyMatch(String::isBlank)) {
      throw new IllegalArgumentException(
          "\"procedures\" is empty, or has an empty name. Give at least one, with a name.");
    }
    if (periods != null
        && (periods.isEmpty() || periods.keySet().stream().anyMatch(String::isBlank))) {
      throw new IllegalArgumentException(
          "\"periods\" is empty, or has an empty name. Name at least one, or remove the key.");
    }
    if (riskLevel >= 1) {
      throw new IllegalArgumentException(
          "\"riskLevel\" is " + riskLevel + ", and must be a probability under 1, such as 0.05.");
    }
    if (years > AdviceSettings.MAX_YEARS) {
      throw new IllegalArgumentException(
          "\"years\" is "
              + years
              + ", past the limit of "
              + AdviceSettings.MAX_YEARS
              + ". Ask for fewer.");
    }
    for (String name : tuning.keySet()) {
      if (!procedures.containsKey(name)) {
        throw new IllegalArgumentException(
            "\"tuning\" names \""
                + name
                + "\", which is no procedure. "
                + InputException.suggest(name, procedures.keySet()));
      }
      if (procedures.containsKey(Tuning.nameOf(name))) {
        throw new IllegalArgumentException(
            "the name \""
                + Tuning.nameOf(name)
                + "\" is needed for the result of tuning. Rename that procedure.");
      }
    }
  }

  /** Returns whether a file's content is meant as an evaluation, and not as a spec. */
  public static boolean describes(Json file) {
    return file.find("operatingModels").isPresent() || file.find("procedures").isPresent();
  }

  static MseFile read(Json file) {
    return RecordShape.read(MseFile.class, file.without("name", "description", "$schema"));
  }
}
