package hybrid.plugins.formats;

import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Limits;
import hybrid.api.data.Measure;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads the tables that have a row per year: indices, landings and covariates. */
final class YearColumns {
  private YearColumns() {}

  /** Reads survey values; the surveys keep the order in which they first appear. */
  static void indices(
      Columns table, String valueColumn, Function<Sheet.Line, String> nameOf, Reading into) {
    String year = table.require("year");
    Optional<String> age = table.find("age", "quant");
    Optional<String> stratum = table.find("stratum", "strata");
    Optional<String> timing = table.find("timing");
    Optional<String> cv = table.find("cv");
    Map<String, String> spellings = new HashMap<>();
    Map<String, String> strata = new HashMap<>();
    Map<String, Measure> measures = new HashMap<>();
    Map<String, List<IndexValue>> surveys = new LinkedHashMap<>();
    Map<List<Object>, Long> seen = new HashMap<>();
    for (Sheet.Line row : table.rows()) {
      if (nameOf.apply(row).isEmpty()) {
        throw new InputException(
            table.place(row), "the survey has no name. Give it on every line.");
      }
      String name =
          spellings.computeIfAbsent(Survey.canonical(nameOf.apply(row)), key -> nameOf.apply(row));
      String area =
          stratum
              .map(column -> table.text(row, column))
              .filter(text -> !text.equals("NA"))
              .orElse("");
      IndexValue value =
          new IndexValue(
              table.whole(row, year),
              age.map(column -> table.text(row, column))
                  .filter(text -> !text.equalsIgnoreCase("all"))
                  .filter(
                      text ->
                          !Numbers.isValue(text)
                              || Numbers.signed(text, () -> table.place(row)) >= 0)
                  .map(text -> AgeColumns.age(text, table.place(row)))
                  .orElse(null),
              strata.computeIfAbsent(Survey.canonical(area), key -> area),
              table.total(row, valueColumn),
              Numbers.fraction(table.amount(row, timing), () -> table.place(row)),
              table.amount(row, cv));
      AgeColumns.refuseRepeat(
          seen,
          List.of(name, value.year(), String.valueOf(value.age()), value.stratum()),
          name
              + " in "
              + value.year()
              + (value.age() == null ? "" : " at age " + value.age())
              + (area.isEmpty() ? "" : " in " + area),
          table,
          row);
      table
          .find("measure")
          .ifPresent(
              column -> readMeasure(table.text(row, column), name, measures, table.place(row)));
      Integer oldest = value.age();
      if (oldest != null && table.text(row, age.orElseThrow()).matches("(?i).*(\\+|plus)")) {
        into.suggestions.put("plusGroup " + name, new Span(oldest, oldest));
      }
      surveys.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }
    surveys.forEach(
        (name, values) -> {
          Survey survey =
              new Survey(
                  name,
                  SurveyTimings.complete(name, values, table.sheetPlace(), into),
                  measures.get(name));
          Limits.years(Span.covering(survey.years()), table.place());
          Limits.ages(Span.covering(survey.ages()), table.place());
          into.addSurvey(survey, table.place());
        });
  }

  private static void readMeasure(
      String text, String survey, Map<String, Measure> measures, String place) {
    if (Numbers.isValue(text) && !(Numbers.signed(text, () -> place) >= 0)) {
      return;
    }
    Measure measure =
        Arrays.stream(Measure.values())
            .filter(each -> each.name().equalsIgnoreCase(text))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        place,
                        "the measure is \""
                            + text
                            + "\", and must be biomass, ssb or numbers. Correct it, or leave it"
                            + " empty."));
    if (measures.computeIfAbsent(survey, key -> measure) != measure) {
      throw new InputException(
          place,
          "the measure of "
              + survey
              + " is \""
              + text
              + "\" here, and another above. Give a survey one measure.");
    }
  }

  static void landings(Columns table, Reading into) {
    Optional<String> fleet = table.find("fleet");
    LongTables.checkOthers(table, fleet, into, "year", "value", "lower", "upper", "fleet");
    Map<List<Object>, Long> seen = new HashMap<>();
    Map<String, List<Landing>> byFleet = new LinkedHashMap<>();
    for (Sheet.Line row : table.rows()) {
      Landing landing =
          new Landing(
              table.whole(row, table.require("year")),
              table.total(row, LongTables.value(table)),
              table.amount(row, table.find("lower")),
              table.amount(row, table.find("upper")));
      if (landing.lower() > landing.upper()) {
        throw new InputException(
            table.place(row),
            "the lower bound, "
                + landing.lower()
                + ", is over the upper, "
                + landing.upper()
                + ". Swap them.");
      }
      String name =
          fleet.map(column -> into.fleets.name(table.text(row, column))).orElse(Fleets.ALL);
      AgeColumns.refuseRepeat(
          seen, List.of(landing.year(), name), "year " + landing.year(), table, row);
      byFleet.computeIfAbsent(name, key -> new ArrayList<>()).add(landing);
    }
    into.fleets.addLandings(byFleet);
  }

  static void covariates(Columns table, Reading into) {
    String year = table.require("year");
    // A column of remarks has no number in it. One with some is a covariate, and its other cells
    // are mistakes.
    List<String> names =
        table.names().stream()
            .filter(
                name ->
                    table.rows().stream()
                        .anyMatch(row -> table.text(row, name).matches("[-+\u2212]?[.,]?\\d.*")))
            .toList();
    table.noteOthers(into, names.stream().map(Sheet::plain).toArray(String[]::new));
    Map<List<Object>, Long> seen = new HashMap<>();
    for (Sheet.Line row : table.rows()) {
      int at = table.whole(row, year);
      AgeColumns.refuseRepeat(seen, List.of(at), "year " + at, table, row);
      for (String name : names) {
        double value = name.equals(year) ? Double.NaN : table.signed(row, name);
        if (value == -99 || value == -999 || value == -9999) {
          into.notes.add(
              Notes.warning(
                  "covariate "
                      + name
                      + " holds "
                      + (int) value
                      + ", which is read as a value: write NA for a gap"));
        }
        if (!Double.isNaN(value)) {
          into.covariates
              .computeIfAbsent(name.replaceFirst("^'(?=[=+@'-])", ""), key -> new TreeMap<>())
              .put(at, value);
        }
      }
    }
  }
}
