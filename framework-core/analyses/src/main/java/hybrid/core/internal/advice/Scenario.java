package hybrid.core.internal.advice;

import hybrid.api.settings.Either;
import hybrid.core.internal.results.PlainText;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scenario as the user gave it: a rule per year, of which the last is repeated. */
record Scenario(String name, List<Either<Rule.Word, Rule>> rules) {
  /** Returns the rule of a year, counting the first as 0. */
  Either<Rule.Word, Rule> in(int index) {
    return rules.get(Math.min(index, rules.size() - 1));
  }

  /** Returns the rules in words. */
  String basis() {
    return rules.stream().map(Scenario::words).collect(Collectors.joining(", then "));
  }

  static String words(Either<Rule.Word, Rule> given) {
    return given
        .second()
        .map(
            rule ->
                target(rule)
                    + (rule.fleetShares() == null ? "" : ", shared as " + parts(rule.fleetShares()))
                    + rule.change()
                        .map(
                            change ->
                                ", with the quota down by at most "
                                    + percent(change.down())
                                    + (change.up() == null
                                        ? ""
                                        : " or up by " + percent(change.up())))
                        .orElse(""))
        .orElseGet(
            () ->
                given.first().orElseThrow() == Rule.Word.NO_FISHING
                    ? "no fishing"
                    : "F = status quo");
  }

  static String level(Either<Double, String> given) {
    return given.second().orElseGet(() -> PlainText.number(given.first().orElseThrow()));
  }

  private static String target(Rule rule) {
    String times = rule.times() == null ? "" : PlainText.number(rule.times()) + " x ";

    return Stream.of(
            say(rule.fMultiplier(), value -> "F = " + PlainText.number(value) + " x status quo"),
            say(rule.fbar(), value -> "F = " + times + level(value)),
            say(rule.catchWeight(), value -> "catch = " + PlainText.number(value)),
            say(rule.reportedCatch(), value -> "reported catch = " + PlainText.number(value)),
            say(rule.landings(), value -> "landings = " + PlainText.number(value)),
            say(rule.fleetCatch(), value -> "catch = " + parts(value)),
            say(rule.ssb(), value -> "next year's stock = " + times + level(value)),
            say(rule.rate(), value -> "catch = " + percent(value) + " of biomass"),
            say(rule.risk(), value -> "highest catch with a risk of at most " + percent(value)),
            say(
                rule.harvestRule(),
                value ->
                    "F = "
                        + level(value.fbar())
                        + ", reduced under "
                        + level(value.trigger())
                        + (level(value.limit()).equals("0")
                            ? ""
                            : " to zero at " + level(value.limit()))),
            say(
                rule.rebuild(),
                value ->
                    "F that rebuilds to "
                        + (value.target() == null ? "the target" : level(value.target()))
                        + " by "
                        + value.year()
                        + " with probability "
                        + percent(value.probability())))
        .collect(Collectors.joining());
  }

  private static <T> String say(@Nullable T value, Function<T, String> words) {
    return value == null ? "" : words.apply(value);
  }

  private static String parts(Map<String, Double> byFleet) {
    return byFleet.entrySet().stream()
        .map(part -> part.getKey() + " " + PlainText.number(part.getValue()))
        .collect(Collectors.joining(" + "));
  }

  private static String percent(double fraction) {
    return PlainText.number(Math.round(1e6 * fraction) / 1e4) + "%";
  }
}
