package hybrid.core.internal.advice.assumptions;

import hybrid.api.model.Harvest;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Mohn's rho by which the starting numbers are adjusted.
 *
 * @param common the rho of every age that has none of its own
 */
public record StartingRho(double common, SortedMap<Integer, Double> byAge) {
  public static final StartingRho NONE = new StartingRho(0, new TreeMap<>());
  private static final String KEY = "rhoAdjust";

  /** Which rho of the retrospective analysis is taken. */
  public enum Of {
    SSB,
    AGE
  }

  /** Takes numbers that are given: one for all ages, or one for each range of ages. */
  public static StartingRho given(Either<Double, Map<String, Double>> given, Fit fit) {
    given.second().ifPresent(ranges -> needAges(fit));
    return checked(
        given.first().orElse(0.0),
        given
            .second()
            .map(ranges -> Ranges.spread(ranges, fit.assembly().data().ages(), KEY, "ages"))
            .orElseGet(TreeMap::new));
  }

  /**
   * Takes rho from the files of a retrospective analysis, which is only asked for if it can serve.
   */
  public static StartingRho measured(Of which, Fit fit, Supplier<Results> retrospective) {
    SortedMap<Integer, Double> byAge = new TreeMap<>();
    if (which == Of.AGE) {
      needAges(fit);
      retrospective.get().rows("mohn-at-age.csv").stream()
          .filter(row -> row.is("quantity", "N"))
          .forEach(row -> byAge.put(row.integer("age"), row.number("rho")));
      return checked(0, byAge);
    }
    String stock = fit.assembly().harvest().map(Harvest::stock).orElse(Reported.BIOMASS);
    return checked(
        retrospective.get().rows("mohn.csv").stream()
            .filter(row -> row.is("quantity", stock))
            .mapToDouble(row -> row.number("rho"))
            .findFirst()
            .orElse(Double.NaN),
        byAge);
  }

  double at(@Nullable Integer age) {
    return age == null ? common : byAge.getOrDefault(age, common);
  }

  boolean isNone() {
    return common == 0 && byAge.isEmpty();
  }

  /** Returns the values in words. */
  String describe() {
    return byAge.isEmpty()
        ? PlainText.number(common)
        : byAge.entrySet().stream()
            .map(each -> PlainText.number(each.getValue()) + " at age " + each.getKey())
            .collect(Collectors.joining(", "));
  }

  private static StartingRho checked(double common, SortedMap<Integer, Double> byAge) {
    for (double rho : Stream.concat(Stream.of(common), byAge.values().stream()).toList()) {
      if (!(rho > -1)) {
        throw Refusals.at(
            KEY,
            Double.isNaN(rho)
                ? "no peel converged, so there is no rho. Give it as a number."
                : "rho is "
                    + PlainText.number(rho)
                    + ", and must be over -1, since the numbers are divided by 1 + rho.");
      }
    }
    return new StartingRho(common, byAge);
  }

  private static void needAges(Fit fit) {
    if (fit.assembly().atAge().isEmpty()) {
      throw Refusals.at(
          KEY,
          Refusals.population(fit)
              + " has no ages. Use \"ssb\", which takes the rho of its biomass, or one number.");
    }
  }
}
