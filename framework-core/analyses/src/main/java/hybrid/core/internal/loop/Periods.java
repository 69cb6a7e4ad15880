package hybrid.core.internal.loop;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.settings.Range;
import hybrid.core.internal.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The years of a loop, and the periods that its measures are given for.
 *
 * @param judged the name of the period in which procedures pass or fail
 */
record Periods(Span years, Map<String, Span> byName, String judged) {
  static Periods of(Json file, MseFile design, int first) {
    Span years = new Span(first, first + design.years() - 1);
    Map<String, Span> periods = new LinkedHashMap<>();
    Map<String, Range> given = design.periods();
    if (given == null) {
      periods.put("all", years);
      periods.put("short", new Span(first, first + 4));
      periods.put("medium", new Span(first + 5, Math.min(first + 9, years.last())));
      periods.put("long", new Span(first + 10, years.last()));
      periods
          .entrySet()
          .removeIf(
              each ->
                  !each.getKey().equals("all")
                      && (years.size() <= 5 || each.getValue().size() == 0));
    } else {
      given.forEach(
          (name, range) -> {
            Span period = new Span(range.first(), range.isOpen() ? years.last() : range.last());
            if (!years.contains(period.first()) || !years.contains(period.last())) {
              throw file.get("periods")
                  .get(name)
                  .refuse(
                      range
                          + " is not within the loop's years, "
                          + years
                          + ". Choose calendar years within them, or raise \"years\".");
            }
            periods.put(name, period);
          });
    }
    String judged =
        Objects.requireNonNullElse(
            design.riskPeriod(), List.copyOf(periods.keySet()).get(periods.size() - 1));
    if (!periods.containsKey(judged)) {
      throw file.get("riskPeriod")
          .refuse(
              "there is no period \""
                  + judged
                  + "\". "
                  + InputException.suggest(judged, periods.keySet()));
    }
    return new Periods(years, periods, judged);
  }

  Span judgedYears() {
    return Objects.requireNonNull(byName.get(judged));
  }
}
