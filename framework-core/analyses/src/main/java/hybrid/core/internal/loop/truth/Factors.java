package hybrid.core.internal.loop.truth;

import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.settings.Strata;
import hybrid.core.internal.fit.Fit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@link Future}'s factors in the years of one operating model. */
final class Factors {
  private final Future future;
  private final int firstYear;
  private final Map<String, Future.Change> bySurvey = new HashMap<>();

  Factors(Future future, Fit fit, Span years) {
    this.future = future;
    firstYear = years.first();
    Span later = new Span(fit.years().last() + 1, years.last());
    check("naturalMortality", future.naturalMortality(), later);
    check("recruitment", future.recruitment(), later);
    check("overQuota", future.overQuota(), years);
    List<String> surveys = fit.assembly().data().surveys().stream().map(Survey::name).toList();
    future
        .catchability()
        .forEach(
            (name, change) -> {
              check("catchability", change, later);
              String found =
                  Strata.find(name, surveys)
                      .orElseThrow(
                          () ->
                              Future.refuse(
                                  "catchability",
                                  "the model fits no survey \""
                                      + name
                                      + "\". "
                                      + InputException.suggest(name, surveys)));
              if (bySurvey.put(found, change) != null) {
                throw Future.refuse(
                    "catchability", "the survey " + found + " is named twice. Keep one.");
              }
            });
    if (future.mortalityKnown()
        && !fit.assembly().data().asModelled().tables().containsKey(Quantity.NATURAL_MORTALITY)) {
      throw Future.refuse(
          "mortalityKnown",
          "the data have no table of M that could tell an assessment of the change. Add one, or"
              + " remove this key.");
    }
  }

  private static void check(String key, Future.@Nullable Change change, Span years) {
    if (change != null && change.from() != null && !years.contains(change.from())) {
      throw Future.refuse(
          key,
          "\"from\" is "
              + change.from()
              + ", and the years that can change are "
              + years
              + ". Choose one of them.");
    }
  }

  private double of(Future.@Nullable Change change, int year) {
    return change == null ? 1 : change.in(year, firstYear);
  }

  double mortality(int year) {
    return of(future.naturalMortality(), year);
  }

  /** Returns the factor on the data's table of M. */
  double knownMortality(int year) {
    return future.mortalityKnown() ? mortality(year) : 1;
  }

  double recruitment(int year) {
    return of(future.recruitment(), year);
  }

  double catchability(String survey, int year) {
    return of(bySurvey.get(survey), year);
  }

  Set<String> surveys() {
    return bySurvey.keySet();
  }

  double overQuota(int year) {
    return of(future.overQuota(), year);
  }

  /** Returns the share of the catch that is left when any unreported excess is taken out. */
  double reported(int year) {
    return future.overQuotaReported() ? 1 : 1 / overQuota(year);
  }
}
