package hybrid.tests.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Compositions, sample sizes, selectivity and covariates, in the files and on the page of one fit.
 */
@Tag("slow")
class CompositionsDashboardTest extends InBrowser {
  private static final String SPEC =
      """
      'name': 'fit', 'years': '2005-2024',
      'covariates': {'condition': {'type': 'ar1', 'observationSd': 0.2}},
      'fishing': {'type': 'level-and-selectivity', 'selectivity': {'type': 'logistic', 'blocks': ['2005-2014', '2015+']}},
      'catch': [{'type': 'landings'}, {'type': 'multinomial', 'sampleSize': 100}],
      'surveys': {'autumn': {'type': 'total-and-composition', 'sampleSize': 50, 'selectivity': 'logistic'}, 'autumn-old': null}
      """;

  private Table table(String name) {
    return Table.parse(Fixtures.stored(folder.resolve("out")).files().get(name));
  }

  private static List<Double> column(List<Table.Row> rows, String name) {
    return rows.stream().map(row -> row.number(name)).toList();
  }

  private static void assertClose(List<Double> actual, List<Double> expected) {
    assertThat(actual).hasSameSizeAs(expected).isNotEmpty();
    for (int i = 0; i < actual.size(); i++) {
      assertThat(actual.get(i)).isCloseTo(expected.get(i), within(1e-5));
    }
  }

  private static List<Double> shares(List<Double> amounts) {
    double sum = amounts.stream().mapToDouble(x -> x).sum();
    return amounts.stream().map(amount -> amount / sum).toList();
  }

  @Test
  void showsWhatTheFitImplies() {
    Path spec =
        Fixtures.write(
            folder.resolve("spec.json"), Fixtures.spec(SPEC).withData(Fixtures.COD).json());
    Fixtures.hybrid("fit", spec, "--out", folder.resolve("out")).ok();
    assertThat(tour(folder.resolve("out")))
        .contains("Compositions", "Sample sizes", "Selectivity", "Covariates");
    compositionsFollowBaranov();
    sampleSizesFollowTheirDefinitions();
    selectivityIsByBlock();
    covariatesHaveTheirStates();
  }

  private List<Double> atAge(String quantity, int year) {
    return column(
        table("at-age.csv").where("quantity", quantity).stream()
            .filter(row -> row.is("year", year))
            .toList(),
        "estimate");
  }

  private void compositionsFollowBaranov() {
    List<Double> n = atAge("N", 2010);
    List<Double> f = atAge("F", 2010);
    List<Double> m = atAge("M", 2010);
    go("compositions?data=Catch+at+age");
    assertClose(
        plotted("2010", "fit"),
        shares(
            IntStream.range(0, n.size())
                .mapToObj(
                    a ->
                        n.get(a)
                            * f.get(a)
                            / (f.get(a) + m.get(a))
                            * -Math.expm1(-f.get(a) - m.get(a)))
                .toList()));
    go("compositions?data=Survey+autumn");
    assertClose(
        plotted("2006", "Observed"),
        shares(
            column(
                table("data.csv").where("source", "autumn").stream()
                    .filter(row -> row.is("year", 2006))
                    .toList(),
                "value")));
    assertThat(plotted("All years together", "fit").stream().mapToDouble(x -> x).sum())
        .isCloseTo(1, within(1e-5));
  }

  private void sampleSizesFollowTheirDefinitions() {
    List<Double> errors = new ArrayList<>();
    List<Double> yearly = new ArrayList<>();
    table("compositions.csv")
        .select(row -> row.is("source", "autumn"), "year", "age", "observed", "predicted")
        .groups(row -> row.integer("year"))
        .forEach(
            (year, rows) -> {
              double[] sums = new double[5];
              for (Table.Row row : rows) {
                double p = row.number("predicted");
                double error = row.number("observed") - p;
                sums[0] += p - p * p;
                sums[1] += error * error;
                sums[2] += row.number("age") * error;
                sums[3] += row.number("age") * p;
                sums[4] += row.number("age") * row.number("age") * p;
              }
              yearly.add(sums[0] / sums[1]);
              errors.add(sums[2] / Math.sqrt(sums[4] - sums[3] * sums[3]));
            });
    double sum = errors.stream().mapToDouble(x -> x).sum();
    double variance =
        (errors.stream().mapToDouble(x -> x * x).sum() - sum * sum / errors.size())
            / (errors.size() - 1);
    assertClose(
        column(table("sample-size-summary.csv").where("source", "autumn"), "francis"),
        List.of(1 / variance));
    assertClose(
        column(table("sample-sizes.csv").where("source", "autumn"), "mcAllisterIanelli"), yearly);
    go("sample-sizes?data=Survey+autumn");
    assertThat(plotted("Sample size", "Given")).containsOnly(50.0);
    go("sample-sizes?data=Catch+at+age");
    assertThat(plotted("Sample size", "Given")).containsOnly(100.0);
  }

  private void selectivityIsByBlock() {
    go("selectivity");
    List<Double> f = atAge("F", 2020);
    assertClose(
        plotted("Fishery", "2015-2024"),
        f.stream().map(each -> each / f.get(f.size() - 1)).toList());
    assertThat(plotted("Survey autumn", "2005-2024")).isSorted().endsWith(1.0);
    assertThat(plotted("Survey spring", "All years")).containsOnly(1.0);
  }

  private void covariatesHaveTheirStates() {
    List<Table.Row> states = table("states.csv").where("source", "covariates.condition");
    go("covariates");
    assertClose(plotted("condition", "fit"), column(states, "estimate"));
    assertClose(column(table("covariate-states.csv").rows(), "se"), column(states, "se"));
  }
}
