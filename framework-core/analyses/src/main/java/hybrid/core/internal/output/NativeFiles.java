package hybrid.core.internal.output;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A data set as a folder of CSV files in the native format. */
public final class NativeFiles {
  private NativeFiles() {}

  public static Results of(DataSet data) {
    Results files = new Results();
    data.tables()
        .forEach(
            (quantity, values) ->
                files.put(quantity.tableName() + ".csv", byAge(data, quantity, values)));
    Table indices =
        new Table("survey", "year", "age", "stratum", "value", "timing", "cv", "measure");
    data.surveys()
        .forEach(
            survey ->
                survey
                    .values()
                    .forEach(
                        row ->
                            indices.add(
                                survey.name(),
                                row.year(),
                                row.age(),
                                row.stratum(),
                                row.value(),
                                row.timing(),
                                row.cv(),
                                Optional.ofNullable(survey.measure())
                                    .map(Shapes::word)
                                    .orElse(""))));
    Table sums = new Table("fleet", "member");
    data.fleets().forEach(fleet -> fleet.sumOf().forEach(member -> sums.add(fleet.name(), member)));
    Table covariates =
        new Table(Stream.concat(Stream.of("year"), data.covariates().keySet().stream()).toList());
    data.covariates().values().stream()
        .flatMap(values -> values.keySet().stream())
        .distinct()
        .sorted()
        .forEach(
            year ->
                covariates.add(
                    Stream.concat(
                            Stream.of(year),
                            data.covariates().values().stream().map(values -> values.get(year)))
                        .toArray()));
    Map.of(
            "indices.csv",
            indices,
            "landings.csv",
            landings(data),
            "fleets.csv",
            sums,
            "covariates.csv",
            covariates)
        .forEach(
            (name, table) -> {
              if (!table.rows().isEmpty()) {
                files.put(
                    name,
                    table.select(
                        row -> true,
                        table.columns().stream()
                            .filter(
                                column ->
                                    column.equals("value")
                                        || table.rows().stream()
                                            .anyMatch(row -> !row.text(column).isEmpty()))
                            .toArray(String[]::new)));
              }
            });
    data.otherTables().forEach((name, table) -> addOther(files, name, table));
    return files;
  }

  private static Table byAge(DataSet data, Quantity quantity, AgeTable common) {
    Map<List<Object>, AgeTable> parts = new LinkedHashMap<>();
    boolean split = data.fleets().stream().anyMatch(fleet -> fleet.tables().containsKey(quantity));
    for (FleetData fleet : data.fleets()) {
      if (fleet.tables().containsKey(quantity)
          || (split
              && quantity != Quantity.CATCH
              && fleet.sumOf().isEmpty()
              && fleet.tables().containsKey(Quantity.CATCH))) {
        parts.put(List.of(fleet.name()), fleet.tables().getOrDefault(quantity, common));
      }
    }
    if (!split) {
      parts.put(List.of(), common);
    }
    // An empty cell is a gap, so fleets with different ages need a row per value.
    List<Span> ages = parts.values().stream().map(AgeTable::ages).distinct().toList();
    Table table =
        new Table(
            Stream.of(
                    split ? List.of("fleet", "year") : List.of("year"),
                    ages.size() > 1
                        ? List.of("age", "value")
                        : ages.get(0).toList().stream().map(String::valueOf).toList())
                .flatMap(List::stream)
                .toList());
    parts.forEach(
        (fleet, values) -> {
          for (int year : values.years()) {
            if (ages.size() > 1) {
              values
                  .ages()
                  .forEach(age -> table.add(fleet.get(0), year, age, values.get(year, age)));
            } else {
              List<Object> cells = new ArrayList<>(fleet);
              cells.add(year);
              values.ages().forEach(age -> cells.add(values.get(year, age)));
              table.add(cells.toArray());
            }
          }
        });
    return table;
  }

  private static Table landings(DataSet data) {
    Table table = new Table("fleet", "year", "value", "lower", "upper");
    List<Integer> years =
        data.fleets().stream()
            .flatMap(fleet -> fleet.landings().stream())
            .map(Landing::year)
            .distinct()
            .sorted()
            .toList();
    if (years.isEmpty()) {
      data.landings()
          .forEach(row -> table.add("", row.year(), row.value(), row.lower(), row.upper()));
    }
    for (FleetData fleet :
        data.fleets().stream().filter(each -> !each.landings().isEmpty()).toList()) {
      Map<Integer, Landing> rows = new HashMap<>();
      fleet.landings().forEach(row -> rows.put(row.year(), row));
      Span own =
          Span.covering(
              Stream.concat(
                      rows.keySet().stream(),
                      Stream.ofNullable(fleet.tables().get(Quantity.CATCH))
                          .flatMap(caught -> caught.years().toList().stream()))
                  .toList());
      // A missing row would be read as no landings, so a gap is written out.
      years.stream()
          .filter(own::contains)
          .map(
              year ->
                  rows.getOrDefault(year, new Landing(year, Double.NaN, Double.NaN, Double.NaN)))
          .forEach(
              row -> table.add(fleet.name(), row.year(), row.value(), row.lower(), row.upper()));
    }
    return table;
  }

  private static void addOther(Results files, String name, DataTable values) {
    if (!name.matches(
        "(?i)(?!(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$))[\\p{L}\\p{N}][\\p{L}\\p{N} ._-]{0,99}")) {
      throw new InputException(
          values.place(),
          "the table's name, \""
              + name
              + "\", cannot be the name of a file. Use letters, digits and hyphens.");
    }
    if (Stream.concat(
            files.files().keySet().stream(),
            Stream.concat(
                    Arrays.stream(Quantity.values()).map(Quantity::tableName),
                    Stream.of("indices", "landings", "covariates", "fleets"))
                .map(own -> own + ".csv"))
        .anyMatch(file -> plain(file).equals(plain(name + ".csv")))) {
      throw new InputException(
          values.place(),
          "the table \""
              + name
              + "\" cannot be written, because the native format has another of that name. Rename"
              + " it.");
    }
    Table table = new Table(values.columns());
    values.rows().forEach(row -> table.add(row.toArray()));
    files.put(name + ".csv", table);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }
}
