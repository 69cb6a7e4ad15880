package hybrid.core.internal.advice.assumptions;

import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The recruitment that the scenario file sets, for later years and in place of the last estimates.
 */
public final class GivenRecruitment {
  private static final String KEY = "recruitment";

  /** A recruitment that is taken from the estimates. */
  public record Mean(
      @Setting("The fitted years whose geometric mean recruitment is taken.")
          Range geometricMean) {}

  private GivenRecruitment() {}

  /** Returns the recruitment of each year that has one given, up to the last that is declared. */
  public static SortedMap<Integer, Double> byYear(
      Map<String, Either<Double, Mean>> given, Fit fit, int lastYear) {
    SortedMap<Integer, Double> values = new TreeMap<>();
    if (given.isEmpty()) {
      return values;
    }
    if (fit.assembly().atAge().isEmpty()) {
      throw Refusals.at(
          KEY,
          Refusals.population(fit)
              + " has no ages, and so no recruitment to set. Remove this key.");
    }
    Ranges.spread(given, new Span(fit.years().first(), lastYear), KEY, "years")
        .forEach(
            (year, rule) ->
                values.put(
                    year, rule.first().orElseGet(() -> mean(rule.second().orElseThrow(), fit))));
    values.forEach(
        (year, value) -> {
          if (!(value > 0)) {
            throw Refusals.at(
                KEY,
                "it is "
                    + PlainText.number(value)
                    + " in "
                    + year
                    + ", and must be positive. For a failure, give a small number.");
          }
        });
    int earliest = fit.years().last() - fit.assembly().data().ages().size() + 2;
    if (values.firstKey() < earliest) {
      throw Refusals.at(
          KEY,
          "the recruits of "
              + values.firstKey()
              + " have reached the last age by "
              + fit.years().last()
              + ", so their estimate cannot be replaced. Begin in "
              + earliest
              + " or later.");
    }
    return values;
  }

  private static double mean(Mean mean, Fit fit) {
    return Math.exp(
        Ranges.read(mean.geometricMean(), fit.years(), KEY, "fitted years").stream()
            .mapToDouble(year -> Math.log(fit.value(Reported.RECRUITMENT, year)))
            .average()
            .orElseThrow());
  }
}
