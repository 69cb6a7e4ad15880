package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.json.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that judge variants and weight their ensemble. */
final class Weighting {
  /** A name may hold commas and equals signs, since a weight holds neither. */
  private static final Pattern PAIR = Pattern.compile("\\G(.+?)=([^,=]*)(?:,|$)");

  @CommandLine.Option(
      names = "--weights",
      paramLabel = "RULE",
      description =
          "The ensemble's weights: equal (the default), aic, hindcast, stacking, screened (equal"
              + " among the variants that pass), or your own, as NAME=0.7,OTHER=0.3 or in a .json"
              + " file.")
  @Nullable String weights;

  @CommandLine.Option(
      names = "--threshold",
      paramLabel = "NAME=VALUE",
      description =
          "A limit of the scorecard: residualP (0.01), rhoLower (-0.15), rhoUpper (0.2), mase (1)"
              + " or deltaAic (10). It can be repeated.")
  List<String> thresholds = new ArrayList<>();

  /** Returns what was given, under the keys that a comparison file has for it. */
  Json json() {
    Json given =
        thresholds.isEmpty()
            ? Json.object()
            : Json.object("scorecard", pairs(String.join(",", thresholds), "--threshold"));
    if (weights == null) {
      return given;
    }
    return given.with(
        "weights",
        weights.endsWith(".json")
            ? JsonText.read(Path.of(weights))
            : weights.contains("=")
                ? pairs(weights, "--weights")
                : Json.of(weights, place("--weights")));
  }

  private static Json pairs(String text, String flag) {
    Map<String, Double> values = new LinkedHashMap<>();
    Matcher pair = PAIR.matcher(text);
    int end = 0;
    while (pair.find()) {
      String name = pair.group(1).strip();
      String value = pair.group(2).strip();
      if (!value.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
        throw new InputException(
            flag,
            "\""
                + name
                + "\" is given \""
                + value
                + "\", which is not a number. Write one such as 0.5.");
      }
      if (values.put(name, Double.valueOf(value)) != null) {
        throw new InputException(flag, "\"" + name + "\" is given twice. Give it once.");
      }
      end = pair.end();
    }
    if (end < text.length() || values.isEmpty()) {
      throw new InputException(
          flag,
          "\""
              + text.substring(end)
              + "\" is not of the form NAME=VALUE. Write decimals with a point, and put commas"
              + " between pairs.");
    }
    return Json.of(values, place(flag));
  }

  private static Place place(String flag) {
    return new Place(Path.of(flag), 0, "$");
  }
}
