package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.comparison.VariantResults;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stocks here are simulated by the Baranov equation, with none of the product's code. */
@Tag("slow")
class HindcastOptionsTest {
  private static final String DRIVEN =
      "'recruitment': {'type': 'mean', 'variation': [{'type': 'covariate', 'covariate': 'food'},"
          + " 'independent']}";
  private static final String PLAIN = "'recruitment': {'type': 'mean'}";
  private static final IntToDoubleFunction STEADY = year -> 0.4;
  private static final IntToDoubleFunction TRIPLED = year -> year < 2022 ? 0.4 : 1.2;
  @TempDir Path folder;

  /**
   * Writes ages 1 to 5 in 1995-2024. The catch, survey and food that are reported from the year
   * `tampered` on are doubled.
   */
  private Path stock(String name, IntToDoubleFunction f, int tampered) {
    Random random = new Random(1);
    StringBuilder caught = new StringBuilder("year,1,2,3,4,5\n");
    StringBuilder ones = new StringBuilder(caught);
    StringBuilder index = new StringBuilder("survey,year,age,value,timing\n");
    StringBuilder covariates = new StringBuilder("year,food\n");
    double[] n = {1000, 700, 400, 200, 200};
    for (int year = 1995; year <= 2024; year++) {
      double food = random.nextGaussian();
      double level = f.applyAsDouble(year) * Math.exp(0.1 * random.nextGaussian());
      int factor = year >= tampered ? 2 : 1;
      n[0] = 1000 * Math.exp(0.6 * food + 0.1 * random.nextGaussian());
      double[] next = new double[5];
      caught.append(year);
      for (int a = 0; a < 5; a++) {
        double fishing = level / (1 + Math.exp(-2 * (a - 1)));
        double z = fishing + 0.2;
        caught
            .append(',')
            .append(
                factor
                    * n[a]
                    * fishing
                    / z
                    * (1 - Math.exp(-z))
                    * Math.exp(0.05 * random.nextGaussian()));
        index.append(
            "s,"
                + year
                + ","
                + (a + 1)
                + ","
                + factor * n[a] * Math.exp(-z / 2 + 0.1 * random.nextGaussian())
                + ",0.5\n");
        next[Math.min(4, a + 1)] += n[a] * Math.exp(-z);
      }
      n = next;
      caught.append('\n');
      ones.append(year + ",1,1,1,1,1\n");
      covariates.append(year + "," + factor * food + "\n");
    }
    Path data = folder.resolve(name);
    Fixtures.write(data.resolve("catch.csv"), caught);
    Fixtures.write(data.resolve("stock-weight.csv"), ones);
    Fixtures.write(data.resolve("maturity.csv"), ones);
    Fixtures.write(data.resolve("indices.csv"), index);
    Fixtures.write(data.resolve("covariates.csv"), covariates);
    return data;
  }

  private Path stock(IntToDoubleFunction f) {
    return stock("data", f, 9999);
  }

  private static Json spec(Path data, String recruitment) {
    return Fixtures.json(
            "'population': {'type': 'age-structured', 'fbarAges': '3-5', 'processError': false},"
                + " 'fishing': {'type': 'logistic'}, 'naturalMortality': {'type': 'fixed', 'value':"
                + " 0.2}, 'catch': [{'type': 'numbers-at-age'}], 'surveys': {'s': {'type':"
                + " 'index-at-age', 'qAges': 'all'}}, "
                + recruitment)
        .with("data", data.toString());
  }

  private static Fit fit(Path data, String recruitment) {
    return Fixtures.fit(new Spec(spec(data, recruitment)));
  }

  private static List<Table.Row> rows(Fit fit, Hindcast hindcast, Predicate<Table.Row> chosen) {
    AnalysisResults found = new AnalysisResults();
    hindcast.run(fit, Fixtures.CONTEXT, found);
    assertThat(found.warnings).isEmpty();
    List<Table.Row> rows = found.files.rows("hindcast.csv").stream().filter(chosen).toList();
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static double error(List<Table.Row> rows) {
    return rows.stream()
        .mapToDouble(row -> Math.abs(Math.log(row.number("observed") / row.number("predicted"))))
        .average()
        .orElseThrow();
  }

  @Test
  void theKeptCatchHelpsWhenFChangesSharplyAndLittleWhenItIsSteady() {
    Predicate<Table.Row> old = row -> row.integer("age") >= 4;
    Fit tripled = fit(stock(TRIPLED), PLAIN);
    double blind = error(rows(tripled, new Hindcast(5, 3), old));
    assertThat(blind).isGreaterThan(0.4);
    assertThat(error(rows(tripled, new Hindcast(5, 3, true, false), old))).isLessThan(blind / 2);
    Fit steady = fit(stock("steady", STEADY, 9999), PLAIN);
    assertThat(error(rows(steady, new Hindcast(5, 3, true, false), old)))
        .isCloseTo(error(rows(steady, new Hindcast(5, 3), old)), within(0.1));
  }

  @Test
  void aCovariateThatDrivesRecruitmentLosesItsAdvantageWhenUnknown() {
    Predicate<Table.Row> recruits = row -> row.integer("age") == 1;
    Path data = stock(STEADY);
    Fit driven = fit(data, DRIVEN);
    List<Table.Row> plain = rows(fit(data, PLAIN), new Hindcast(7, 1), recruits);
    List<Table.Row> unknown = rows(driven, new Hindcast(7, 1, false, true), recruits);
    assertThat(error(rows(driven, new Hindcast(7, 1), recruits))).isLessThan(error(plain) / 2);
    assertThat(error(unknown)).isGreaterThan(0.8 * error(plain));
    // The true sd of a prediction is sqrt(0.6^2 + 0.1^2 + 0.1^2), from food, recruits and the
    // survey.
    assertThat(unknown)
        .allSatisfy(row -> assertThat(row.number("logSe")).isCloseTo(0.62, within(0.2)));
  }

  @Test
  void aPredictionKnowsNothingThatItShouldNot() {
    Fit real = fit(stock(STEADY), DRIVEN);
    Fit tampered = fit(stock("tampered", STEADY, 2024), DRIVEN);
    for (boolean keepCatch : List.of(false, true)) {
      for (boolean unknown : List.of(false, true)) {
        Hindcast hindcast = new Hindcast(2, 2, keepCatch, unknown);
        List<Table.Row> before = rows(real, hindcast, row -> row.integer("age") == 1);
        List<Table.Row> after = rows(tampered, hindcast, row -> row.integer("age") == 1);
        assertThat(after).hasSize(3);
        for (int i = 0; i < after.size(); i++) {
          double change =
              Math.abs(
                  Math.log(after.get(i).number("predicted") / before.get(i).number("predicted")));
          assertThat(change > 1e-3)
              .as("%s, row %d changes by %s", hindcast, i, change)
              .isEqualTo(after.get(i).integer("year") == 2024 && (keepCatch || !unknown));
        }
      }
    }
  }

  private Results run(String out, Object... line) {
    Fixtures.hybrid(
            Stream.concat(Arrays.stream(line), Stream.of("--out", folder.resolve(out))).toArray())
        .ok();
    return Fixtures.stored(folder.resolve(out));
  }

  private Path comparison() {
    Path data = stock(STEADY);
    return Fixtures.write(
        folder.resolve("both.json"),
        Json.object(
            "base",
            spec(data, PLAIN),
            "variants",
            Json.object("plain", Json.object(), "driven", Fixtures.json(DRIVEN))));
  }

  @Test
  void aComparisonSaysWhichVariantReadALaterCovariate() {
    Path both = comparison();
    assertThat(
            VariantResults.messages(
                run("known", "compare", both, "--hindcast", "--peels", 2), "warnings"))
        .anyMatch(text -> text.contains("Only [driven] read the later covariate food."));
    assertThat(
            VariantResults.messages(
                run("unknown", "compare", both, "--hindcast", "--peels", 2, "--unknown-covariates"),
                "warnings"))
        .noneMatch(text -> text.contains("read the later"));
  }

  @Test
  void aComparisonSaysWhichVariantReadALaterTableThatChanges() {
    Path data = stock(STEADY);
    Path both =
        Fixtures.write(
            folder.resolve("m.json"),
            Json.object(
                "base",
                spec(data, PLAIN),
                "variants",
                Fixtures.json("'number': {}, 'table': {'naturalMortality': {'value': null}}")));
    for (double last : List.of(0.2, 0.25)) {
      StringBuilder m = new StringBuilder("year,1,2,3,4,5\n");
      for (int year = 1995; year <= 2024; year++) {
        m.append(year + ("," + (year == 2024 ? last : 0.2)).repeat(5) + "\n");
      }
      Fixtures.write(data.resolve("natural-mortality.csv"), m);
      assertThat(
              VariantResults.messages(
                      run("m" + last, "compare", both, "--hindcast", "--peels", 1), "warnings")
                  .stream()
                  .anyMatch(
                      text ->
                          text.contains("Only [table] read the later table natural-mortality.")))
          .isEqualTo(last > 0.2);
    }
  }

  @Test
  void mergedResultsSayThatTheirSettingsDiffer() {
    Path data = stock(STEADY);
    run(
        "kept",
        "hindcast",
        Fixtures.write(folder.resolve("a.json"), spec(data, PLAIN)),
        "--peels",
        1,
        "--keep-catch");
    run(
        "plain",
        "hindcast",
        Fixtures.write(folder.resolve("b.json"), spec(data, PLAIN)),
        "--peels",
        1);
    assertThat(
            VariantResults.messages(
                run("merged", "report", folder.resolve("kept"), folder.resolve("plain")),
                "warnings"))
        .anyMatch(text -> text.contains("[a] with --keep-catch, and [b] without it"));
  }

  @Test
  void everyCommandThatHindcastsTakesTheFlagsAndRecordsThem() {
    Path both = comparison();
    for (List<String> command :
        List.of(
            List.of("hindcast", "--peels=1"),
            List.of("assess", "--peels=1"),
            List.of("project", "--weights=stacking"))) {
      Results run =
          run(
              command.get(0),
              command.get(0),
              both,
              command.get(1),
              "--keep-catch",
              "--unknown-covariates");
      assertThat(VariantResults.in(run))
          .hasSize(2)
          .allSatisfy(
              variant -> {
                Json record = variant.files.json("hindcast.json").orElseThrow();
                assertThat(record.get("keepCatch").bool() && record.get("unknownCovariates").bool())
                    .isTrue();
                assertThat(record.get("laterInputs").items())
                    .extracting(Json::text)
                    .containsExactly("catch at age");
              });
    }
    Fixtures.Exit refused =
        Fixtures.hybrid("compare", both, "--keep-catch", "--out", folder.resolve("none"));
    assertThat(refused.err()).contains("this run has no hindcast", "add --hindcast");
  }
}
