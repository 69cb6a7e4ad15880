package hybrid.core.internal.output;

import hybrid.api.data.DataSet;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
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
            (quantity, values) -> {
              Table table =
                  new Table(
                      Stream.concat(
                              Stream.of("year"),
                              values.ages().toList().stream().map(String::valueOf))
                          .toList());
              values
                  .years()
                  .forEach(
                      year ->
                          table.add(
                              Stream.concat(
                                      Stream.of(year),
                                      values.ages().toList().stream()
                                          .map(age -> values.get(year, age)))
                                  .toArray()));
              files.put(quantity.tableName() + ".csv", table);
            });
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
    Table landings = new Table("year", "value", "lower", "upper");
    data.landings().forEach(row -> landings.add(row.year(), row.value(), row.lower(), row.upper()));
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
    Map.of("indices.csv", indices, "landings.csv", landings, "covariates.csv", covariates)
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
    return files;
  }
}
