package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.settings.Either;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A scenario file's scenarios and levels for one fit. Reference points count at their estimates.
 */
final class Scenarios {

  private final Map<String, ReferencePoints.Level> levels = new LinkedHashMap<>();
  private final AdviceSettings settings;
  private final boolean feelsCatch;
  private final String stock;
  final boolean curveIsAtBoundary;

  Scenarios(Fit fit, AdviceSettings settings) {
    this.settings = settings;
    ReferencePoints points = new ReferencePoints(fit, settings);
    points.at(fit.values()).forEach(level -> levels.put(level.name(), level));
    feelsCatch = fit.assembly().harvest().isPresent();
    stock = points.stockQuantity();
    curveIsAtBoundary = points.curveIsAtBoundary();
  }

  double limit() {
    return resolve(settings.limit(), stock);
  }

  /** Returns the name of the limit, such as "Bloss". */
  String limitName() {
    return settings
        .limit()
        .second()
        .orElse(Objects.requireNonNullElse(settings.limitName(), "the given limit"));
  }

  String stock() {
    return stock;
  }

  /** Returns the scenarios as a file would give them: the user's, or else the usual set. */
  Json usual() {
    if (!feelsCatch) {
      return Json.object(
          "rate 0.1",
          Json.object("rate", 0.1),
          "rate 0.05",
          Json.object("rate", 0.05),
          "rate 0.2",
          Json.object("rate", 0.2),
          "no fishing",
          "no-fishing");
    }
    String percent = PlainText.number(settings.spr().get(0)) + "%";
    Json usual = Json.object();
    for (String name :
        Stream.concat(
                settings.fbarReferences().keySet().stream(),
                Stream.of("F" + percent, "F0.1", "FMSY"))
            .filter(this::exists)
            .toList()) {
      usual = usual.with(name, Json.object("fbar", name));
    }
    List<String> rule =
        exists("F" + percent) ? List.of("F" + percent, "SSB" + percent) : List.of("FMSY", "BMSY");
    if (rule.stream().allMatch(this::exists)) {
      usual =
          usual.with(
              "harvest rule",
              Json.object("harvestRule", Json.object("fbar", rule.get(0), "trigger", rule.get(1))));
    }
    return usual
        .with("status quo", "status-quo")
        .with("0.75 x status quo", Json.object("fMultiplier", 0.75))
        .with("1.25 x status quo", Json.object("fMultiplier", 1.25))
        .with("no fishing", "no-fishing");
  }

  List<Scenario> list() {
    var given =
        settings.scenarios() != null
            ? settings.scenarios()
            : AdviceSettings.read(Json.object("scenarios", usual())).scenarios();
    List<Scenario> scenarios = new ArrayList<>();
    requireNonNull(given)
        .forEach(
            (name, rules) -> {
              List<Either<Rule.Word, Rule>> yearly =
                  rules.second().orElseGet(() -> List.of(rules.first().orElseThrow()));
              if (yearly.size() > settings.years()) {
                throw AdviceSettings.refuse(
                    "scenarios",
                    "\""
                        + name
                        + "\" has rules for "
                        + yearly.size()
                        + " years, and \"years\" is "
                        + settings.years()
                        + ". Raise \"years\".");
              }
              scenarios.add(new Scenario(name, yearly));
            });
    return scenarios;
  }

  /** Returns the estimate of a reference point that a rule has resolved. */
  double value(String name) {
    return requireNonNull(levels.get(name)).value();
  }

  private boolean exists(String name) {
    return levels.containsKey(name) && !Double.isNaN(requireNonNull(levels.get(name)).value());
  }

  double resolve(Either<Double, String> given, String quantity) {
    return given
        .first()
        .orElseGet(
            () -> {
              String name = given.second().orElseThrow();
              List<String> names =
                  levels.values().stream()
                      .filter(level -> level.quantity().equals(quantity))
                      .map(ReferencePoints.Level::name)
                      .toList();
              if (!names.contains(name)) {
                throw AdviceSettings.refuse(
                    "\"" + name + "\"",
                    "there is no such reference point for "
                        + quantity
                        + ". "
                        + InputException.suggest(name, names));
              }
              if (!exists(name)) {
                throw AdviceSettings.refuse(
                    "\"" + name + "\"",
                    "this reference point "
                        + requireNonNull(levels.get(name)).reason()
                        + ". Use another, or a number.");
              }
              return requireNonNull(levels.get(name)).value();
            });
  }

  Scenario named(String name) {
    return list().stream()
        .filter(scenario -> scenario.name().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
