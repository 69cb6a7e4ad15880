package hybrid.core.internal.advice;

import hybrid.api.settings.Either;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The reference points that a scenario names, of which each variant has its own. */
final class OwnPoints {
  private OwnPoints() {}

  /** Returns one variant's values of the points that a scenario's rules name. */
  static Map<String, Double> of(Projection projection, Scenario scenario) {
    Map<String, Double> points = new LinkedHashMap<>();
    scenario.rules().stream()
        .flatMap(rule -> rule.second().stream())
        .flatMap(rule -> levels(rule, projection.settings))
        .flatMap(level -> level.second().stream())
        .forEach(name -> points.put(name, projection.scenarios.value(name)));
    return points;
  }

  /** Returns what to add to the ensemble's basis, which is nothing if the variants agree. */
  static String remark(List<Map<String, Double>> byVariant) {
    List<String> differing = new ArrayList<>();
    for (String name : byVariant.get(0).keySet()) {
      DoubleSummaryStatistics values =
          byVariant.stream()
              .mapToDouble(points -> points.getOrDefault(name, Double.NaN))
              .summaryStatistics();
      String lowest = PlainText.number(values.getMin());
      String highest = PlainText.number(values.getMax());
      if (!lowest.equals(highest)) {
        differing.add(name + ", " + lowest + " to " + highest);
      }
    }
    return differing.isEmpty() ? "" : " (each variant's own " + String.join("; ", differing) + ")";
  }

  private static Stream<Either<Double, String>> levels(Rule rule, AdviceSettings settings) {
    Rule.HockeyStick stick = rule.harvestRule();
    if (stick != null) {
      return Stream.of(stick.fbar(), stick.trigger(), stick.limit());
    }
    Rule.Rebuild rebuild = rule.rebuild();
    if (rebuild != null) {
      return Stream.ofNullable(
          rebuild.target() == null ? settings.rebuildTarget() : rebuild.target());
    }
    return rule.risk() != null
        ? Stream.of(settings.limit())
        : Stream.ofNullable(rule.fbar() == null ? rule.ssb() : rule.fbar());
  }
}
