package hybrid.tests.options;

import hybrid.api.data.Span;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Simulated stocks with every kind of data that an option may need, made from the example stock.
 */
final class TrialStocks {
  private static final String SHORT =
      """
      'years': '2010-2024', 'ages': '2-7', 'population': {'fbarAges': '4-6'}, 'recruitment': {'type': 'ar1'},
      'fishing': {'type': 'separable', 'ages': ['2', '3', '4+']}, 'surveys': {'autumn-old': null}\
      """;
  private static final String FLEETS = "'fleets': {'both': {}, '*': {}}";
  private static final List<String> COMPONENTS =
      List.of("larvae-north", "larvae-middle", "larvae-south");
  private static final int FIRST = 1985;
  private static final Span SUMMED = new Span(2016, 2019);
  private static final int LAST = 2024;

  /** A short series with few ages. */
  final Spec small;

  /** The same with two fleets, whose catch in some years is known only as their sum. */
  final Spec fleets;

  /** The same with recruits at age 0, and larval surveys of three spawning components. */
  final Spec young;

  /** A stock without ages, with two surveys of two strata. */
  final Spec strata;

  /**
   * The short series with a zero, a year of only one age, and years that only the reported tables
   * have.
   */
  final Spec sparse;

  /** All years and ages, for an example that names them. */
  final Spec whole;

  TrialStocks(Path folder) throws IOException {
    Path plain = withTables(folder.resolve("plain"), 2);
    small = without(Fixtures.spec(SHORT), "autumn-old").withData(plain);
    strata =
        Fixtures.spec(
                """
                'population': {'type': 'random-walk'}, 'recruitment': null, 'fishing': null, 'naturalMortality': null, 'catch': null\
                """)
            .with(
                "surveys",
                Fixtures.json(
                    "'trawl': {'type': 'aggregate-index'}, 'longline': {'type': 'aggregate-index',"
                        + " 'q': 'estimate'}"))
            .withData(inStrata(folder.resolve("strata")));
    whole = Fixtures.spec().withData(plain);
    sparse = small.withData(thinned(withTables(folder.resolve("sparse"), 2)));
    fleets =
        without(Fixtures.spec(SHORT, FLEETS), "autumn-old")
            .withData(splitCatch(withTables(folder.resolve("fleets"), 2)));
    young =
        Fixtures.spec(
                SHORT,
                """
                'ages': '0-5', 'population': {'fbarAges': '2-4'}, 'fishing': {'ages': ['0', '1', '2+']}\
                """)
            .with("surveys", Fixtures.json("'autumn': {'type': 'index-at-age', 'qAges': 'all'}"))
            .withData(withLarvae(withTables(folder.resolve("young"), 0)));
  }

  /** Returns the stocks, cheapest first. */
  List<Spec> all() {
    return List.of(
        small,
        strata,
        fleets,
        young,
        small.with("ages", "2-11"),
        whole,
        small.with("recruitment", Fixtures.json("'type': 'beverton-holt'")),
        small.with("recruitment", Fixtures.json("'type': 'mean', 'variation': []")),
        sparse);
  }

  private static Spec without(Spec spec, String survey) {
    return spec.with("surveys", Json.of(spec.surveys()).without(survey));
  }

  /** Copies the example stock with its ages renumbered, and adds the tables that it lacks. */
  private static Path withTables(Path folder, int youngest) throws IOException {
    String header =
        IntStream.range(youngest, youngest + 10)
            .mapToObj(age -> "," + age)
            .collect(Collectors.joining("", "year", "\n"));
    Fixtures.copy(Fixtures.COD, folder);
    for (String table : List.of("catch", "maturity", "natural-mortality", "stock-weight")) {
      Path file = folder.resolve(table + ".csv");
      Fixtures.write(file, Files.readString(file).replaceFirst(".*\n", header));
    }
    for (String table : List.of("catch-weight", "landings-weight", "discard-weight")) {
      Files.copy(folder.resolve("stock-weight.csv"), folder.resolve(table + ".csv"));
    }
    Fixtures.write(
        folder.resolve("landed-fraction.csv"),
        header + rows(FIRST, year -> year + ",0.3,0.6,0.8" + ",0.95".repeat(7)));
    Path indices = folder.resolve("indices.csv");
    Fixtures.write(
        indices,
        Table.parse(Files.readString(indices))
            .with("shifted", row -> row.is("age", "") ? null : row.integer("age") + youngest - 2)
            .with("cv", row -> 0.2 + 0.05 * (row.integer("year") % 3))
            .select(row -> true, "survey", "year", "shifted", "value", "timing", "cv")
            .toCsv()
            .replaceFirst("shifted", "age"));
    Fixtures.write(
        folder.resolve("uncertainty.csv"),
        "source,year,sd,weight,sampleSize\n"
            + Stream.of("catch", "autumn", "autumn-old", "spring", "eggs", "condition")
                .map(
                    source ->
                        rows(
                            FIRST,
                            year ->
                                source
                                    + ","
                                    + year
                                    + ","
                                    + (1 + year % 3) / 10.0
                                    + ","
                                    + (1 + year % 4)
                                    + ","
                                    + 50 * (1 + year % 3)))
                .collect(Collectors.joining()));
    Fixtures.write(
        folder.resolve("tags.csv"),
        "ReleaseY,RecaptureY,Yearclass,Nscan,R,r,Type\n"
            + IntStream.rangeClosed(1, 4)
                .mapToObj(
                    age ->
                        rows(
                            2011,
                            year ->
                                (year - 1)
                                    + ","
                                    + year
                                    + ","
                                    + (year - 1 - youngest - age)
                                    + ",200000,2000.5,"
                                    + (year + 3 * age) % 11
                                    + ","
                                    + (1 + age % 2)))
                .collect(Collectors.joining()));
    return folder;
  }

  private static Path thinned(Path folder) throws IOException {
    Path caught = folder.resolve("catch.csv");
    Fixtures.write(
        caught,
        Files.readString(caught)
            .replaceFirst("(?m)^2013,.*", "2013" + ",".repeat(10))
            .replaceFirst("(?m)^2015,.*", "2015,0,0,500" + ",0".repeat(7)));
    Fixtures.write(
        folder.resolve("age-compositions.csv"),
        "source,year,age,value\ncatch,2013,3,2\ncatch,2013,4,5\ncatch,2013,5,3\n");
    Path indices = folder.resolve("indices.csv");
    Fixtures.write(
        indices,
        Files.readString(indices)
            .replaceAll("(?m)^autumn,2014,.*\\R", "")
            .replaceFirst("(?m)^eggs,2016,,[^,]*", "eggs,2016,,0"));
    Fixtures.write(folder.resolve("observed-totals.csv"), "source,year,value\nautumn,2014,50\n");
    return folder;
  }

  private static Path splitCatch(Path folder) throws IOException {
    StringBuilder text = new StringBuilder("fleet,year,age,value\n");
    for (Table.Row row : Table.parse(Files.readString(folder.resolve("catch.csv"))).rows()) {
      int year = row.integer("year");
      for (int age = 2; age <= 11; age++) {
        double caught = row.number(Integer.toString(age));
        Map<String, Double> shares =
            SUMMED.contains(year)
                ? Map.of("both", 1.0)
                : new TreeMap<>(Map.of("nets", age / 15.0, "trawl", 1 - age / 15.0));
        for (Map.Entry<String, Double> share : shares.entrySet()) {
          text.append(
              share.getKey() + "," + year + "," + age + "," + caught * share.getValue() + "\n");
        }
      }
    }
    Fixtures.write(folder.resolve("catch.csv"), text);
    Fixtures.write(folder.resolve("fleets.csv"), "fleet,member\nboth,nets\nboth,trawl\n");
    Path landings = folder.resolve("landings.csv");
    Table halves = new Table("fleet", "year", "value", "lower", "upper");
    for (Table.Row row : Table.parse(Files.readString(landings)).rows()) {
      List<String> names =
          SUMMED.contains(row.integer("year")) ? List.of("both") : List.of("nets", "trawl");
      names.forEach(
          name ->
              halves.add(
                  name,
                  row.integer("year"),
                  row.number("value") / names.size(),
                  row.number("lower") / names.size(),
                  row.number("upper") / names.size()));
    }
    Fixtures.write(landings, halves.toCsv());
    Path uncertainty = folder.resolve("uncertainty.csv");
    Fixtures.write(
        uncertainty,
        Files.readString(uncertainty).replaceAll("(?m)^catch(.*)", "nets$1\ntrawl$1\nboth$1"));
    return folder;
  }

  private static Path withLarvae(Path folder) throws IOException {
    StringBuilder text = new StringBuilder(Files.readString(folder.resolve("indices.csv")));
    for (String survey : COMPONENTS) {
      for (int period : new int[] {0, 1}) {
        text.append(
            rows(
                2010,
                year ->
                    survey
                        + ","
                        + year
                        + ","
                        + period
                        + ","
                        + (10 + (year * survey.length() + period) % 7)
                        + ",0.8,0.3"));
      }
    }
    Fixtures.write(folder.resolve("indices.csv"), text);
    Fixtures.write(
        folder.resolve("spawning-components.csv"),
        "survey\n" + String.join("\n", COMPONENTS) + "\n");
    return folder;
  }

  private static Path inStrata(Path folder) {
    StringBuilder text = new StringBuilder("survey,stratum,year,value,cv\n");
    for (String series : List.of("trawl,east", "trawl,west", "longline,east", "longline,west")) {
      text.append(
          rows(
              2005,
              year ->
                  series + "," + year + "," + (100 + 10 * (year * series.length() % 11)) + ",0.2"));
    }
    return Fixtures.write(folder.resolve("indices.csv"), text).getParent();
  }

  private static String rows(int first, IntFunction<String> row) {
    return IntStream.rangeClosed(first, LAST)
        .mapToObj(row)
        .collect(Collectors.joining("\n", "", "\n"));
  }
}
