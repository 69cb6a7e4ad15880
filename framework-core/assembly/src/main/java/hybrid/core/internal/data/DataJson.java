package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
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
    Json json = core(data);
    if (!data.fleets().isEmpty()) {
      json =
          json.with(
              "fleets",
              data.fleets().stream()
                  .map(
                      fleet ->
                          Json.object(
                              "name",
                              fleet.name(),
                              "tables",
                              write(fleet.tables()),
                              "landings",
                              write(fleet.landings()),
                              "sumOf",
                              fleet.sumOf()))
                  .toList());
    }
    Map<String, Json> others = new TreeMap<>();
    data.otherTables()
        .forEach(
            (name, table) ->
                others.put(name, Json.object("columns", table.columns(), "rows", table.rows())));
    return others.isEmpty() ? json : json.with("otherTables", others);
  }

  private static Map<String, Json> write(Map<Quantity, AgeTable> given) {
    Map<String, Json> tables = new TreeMap<>();
    given.forEach(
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
    return tables;
  }

  private static Json write(List<Landing> landings) {
    return Json.of(
        landings.stream()
            .map(row -> List.of(row.year(), row.value(), row.lower(), row.upper()))
            .toList());
  }

  private static Json core(DataSet data) {
    return Json.object(
        "tables",
        write(data.tables()),
        "notes",
        data.notes(),
        "covariates",
        data.covariates(),
        "landings",
        write(data.landings()),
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

  private static Map<Quantity, AgeTable> tables(Json json) {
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
    return tables;
  }

  private static List<Landing> landings(Json json) {
    return json.get("landings").items().stream()
        .map(Json::items)
        .map(
            row ->
                new Landing(
                    row.get(0).integer(),
                    row.get(1).numberOrNaN(),
                    row.get(2).numberOrNaN(),
                    row.get(3).numberOrNaN()))
        .toList();
  }

  private static List<String> texts(Json list) {
    return list.items().stream().map(Json::text).toList();
  }

  public static DataSet read(Json json) {
    Map<String, DataTable> others = new TreeMap<>();
    json.find("otherTables")
        .ifPresent(
            all ->
                all.members()
                    .forEach(
                        (name, table) ->
                            others.put(
                                name,
                                new DataTable(
                                    "table " + name,
                                    texts(table.get("columns")),
                                    table.get("rows").items().stream()
                                        .map(DataJson::texts)
                                        .toList()))));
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
            tables(json),
            json.get("surveys").items().stream().map(DataJson::survey).toList(),
            landings(json),
            covariates,
            List.of(),
            texts(json.get("notes")),
            Map.of())
        .withOtherTables(others)
        .withFleets(
            json.find("fleets").map(Json::items).orElse(List.of()).stream()
                .map(
                    fleet ->
                        new FleetData(
                            fleet.get("name").text(),
                            tables(fleet),
                            landings(fleet),
                            texts(fleet.get("sumOf"))))
                .toList());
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
