package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Landing;
import hybrid.api.data.Measure;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.core.internal.json.Json;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** A data set as JSON, exactly, for shipping to another machine. */
public final class DataJson {
  private DataJson() {}

  public static Json write(DataSet data) {
    Map<String, Json> tables = new TreeMap<>();
    data.tables()
        .forEach(
            (quantity, table) ->
                tables.put(
                    quantity.name(),
                    Json.object(
                        "years",
                        ends(table.years()),
                        "ages",
                        ends(table.ages()),
                        "values",
                        table.years().toList().stream()
                            .map(
                                year ->
                                    table.ages().toList().stream()
                                        .map(age -> table.get(year, age))
                                        .toList())
                            .toList())));
    return Json.object(
        "tables",
        tables,
        "notes",
        data.notes(),
        "covariates",
        data.covariates(),
        "landings",
        data.landings().stream()
            .map(row -> List.of(row.year(), row.value(), row.lower(), row.upper()))
            .toList(),
        "surveys",
        data.surveys().stream()
            .map(
                survey ->
                    Json.object(
                        "name",
                        survey.name(),
                        "measure",
                        survey.measure(),
                        "values",
                        survey.values().stream()
                            .map(
                                row ->
                                    Arrays.asList(
                                        row.year(),
                                        row.age(),
                                        row.stratum(),
                                        row.value(),
                                        row.timing(),
                                        row.cv()))
                            .toList()))
            .toList());
  }

  public static DataSet read(Json json) {
    Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
    json.get("tables")
        .members()
        .forEach(
            (name, table) -> {
              Span years = span(table.get("years"));
              Span ages = span(table.get("ages"));
              tables.put(
                  Quantity.valueOf(name),
                  new AgeTable(
                      years,
                      ages,
                      (year, age) ->
                          table
                              .get("values")
                              .items()
                              .get(year - years.first())
                              .items()
                              .get(age - ages.first())
                              .numberOrNaN()));
            });
    Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>();
    json.get("covariates")
        .members()
        .forEach(
            (name, values) ->
                values
                    .members()
                    .forEach(
                        (year, value) ->
                            covariates
                                .computeIfAbsent(name, key -> new TreeMap<>())
                                .put(Integer.valueOf(year), value.number())));
    return new DataSet(
        tables,
        json.get("surveys").items().stream().map(DataJson::survey).toList(),
        json.get("landings").items().stream()
            .map(Json::items)
            .map(
                row ->
                    new Landing(
                        row.get(0).integer(),
                        row.get(1).numberOrNaN(),
                        row.get(2).numberOrNaN(),
                        row.get(3).numberOrNaN()))
            .toList(),
        covariates,
        List.of(),
        json.get("notes").items().stream().map(Json::text).toList(),
        Map.of());
  }

  private static Survey survey(Json json) {
    return new Survey(
        json.get("name").text(),
        json.get("values").items().stream()
            .map(Json::items)
            .map(
                row ->
                    new IndexValue(
                        row.get(0).integer(),
                        row.get(1).isNull() ? null : row.get(1).integer(),
                        row.get(2).text(),
                        row.get(3).number(),
                        row.get(4).numberOrNaN(),
                        row.get(5).numberOrNaN()))
            .toList(),
        json.find("measure").map(name -> Measure.valueOf(name.text())).orElse(null));
  }

  private static List<Integer> ends(Span span) {
    return List.of(span.first(), span.last());
  }

  private static Span span(Json ends) {
    return new Span(ends.items().get(0).integer(), ends.items().get(1).integer());
  }
}
