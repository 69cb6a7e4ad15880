package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.SourceValues;
import hybrid.core.internal.diagnostics.Peel;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/**
 * The spring survey has only a total in 2000 and only a composition in 2001. The catch has no
 * numbers in 2001.
 */
class ReportedSamplesTest {
  private static final double[] SHARES = {5, 4, 3, 2, 1};
  private static final Spec SPEC =
      Fixtures.spec(
          """
          'catch': [{'type': 'landings', 'biasCorrection': true},
            {'type': 'numbers-at-age', 'ages': '2-6', 'asReported': true, 'errors': {'type': 'multinomial', 'sampleSize': 50}}],
          'surveys': {'spring': {'type': 'total-and-composition', 'sd': 0.3, 'sampleSize': 60, 'asReported': true,
            'totalUnit': 'biomass', 'compositionUnit': 'biomass', 'biasCorrection': true}}
          """);

  private static double weight(int year, int age) {
    return 0.1 * age + 0.001 * (year - 1980);
  }

  private static DataSet data() {
    DataSet data = Fixtures.data(SPEC);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.computeIfPresent(
        Quantity.CATCH,
        (key, table) ->
            new AgeTable(
                table.years(),
                table.ages(),
                (year, age) -> year == 2001 ? Double.NaN : table.get(year, age)));
    List<String> columns = List.of("source", "year", "age", "value");
    return data.with(
            tables,
            data.surveys().stream()
                .map(
                    survey ->
                        survey.with(
                            survey.values().stream()
                                .filter(row -> row.year() / 2 != 1000)
                                .toList()))
                .toList(),
            data.landings())
        .withOtherTables(
            Map.of(
                SourceValues.TOTALS,
                    new DataTable(
                        "totals",
                        List.of("source", "year", "value"),
                        List.of(List.of("spring", "2000", "77"), List.of("spring", "2024", "88"))),
                SourceValues.COMPOSITIONS,
                    new DataTable(
                        "ages",
                        columns,
                        Stream.of("spring", "catch")
                            .flatMap(
                                source ->
                                    IntStream.rangeClosed(2, 6)
                                        .mapToObj(
                                            age ->
                                                List.of(
                                                    source,
                                                    "2001",
                                                    "" + age,
                                                    "" + SHARES[age - 2])))
                            .toList()),
                SourceValues.WEIGHTS,
                    new DataTable(
                        "weights",
                        columns,
                        IntStream.rangeClosed(1985, 2024)
                            .boxed()
                            .flatMap(
                                year ->
                                    IntStream.rangeClosed(2, 6)
                                        .mapToObj(
                                            age ->
                                                List.of(
                                                    "spring",
                                                    "" + year,
                                                    "" + age,
                                                    "" + weight(year, age))))
                            .toList())));
  }

  private static double[] biomass(ModelAtPoint p, int year) {
    return ModelAtPoint.over(
        2,
        6,
        age ->
            weight(year, age)
                * p.get("surveys.spring.q[" + age + "]")
                * p.survivors(age, year, 0.3));
  }

  private static double corrected(double observed, double predicted, double sd) {
    return ModelAtPoint.normal(Math.log(observed / predicted) + sd * sd / 2, sd);
  }

  @Test
  void fitsEachTotalAndCompositionThatIsThere() {
    ModelAtPoint p = new ModelAtPoint(SPEC, data());
    p.assertDensity("surveys.spring.2000.", corrected(77, StatUtils.sum(biomass(p, 2000)), 0.3));
    p.assertDensity("surveys.spring.2001.", ModelAtPoint.multinomial(60, SHARES, biomass(p, 2001)));
    double[] observed =
        ModelAtPoint.over(2, 6, age -> weight(2002, age) * p.index("spring", 2002)[age - 2]);
    p.assertDensity(
        "surveys.spring.2002.",
        corrected(StatUtils.sum(observed), StatUtils.sum(biomass(p, 2002)), 0.3)
            + ModelAtPoint.multinomial(60, observed, biomass(p, 2002)));
    p.assertDensity(
        "catch.numbers-at-age.errors.2001.",
        ModelAtPoint.multinomial(50, SHARES, ModelAtPoint.over(2, 6, age -> p.caught(age, 2001))));
    p.assertDensity(
        "catch.landings.2001.",
        corrected(
            data().landings().stream()
                .filter(row -> row.year() == 2001)
                .findFirst()
                .orElseThrow()
                .value(),
            p.get("population.catch[2001]"),
            0.05));
  }

  @Test
  void aRefitSeesExactlyWhatWasDrawn() {
    Source source = Source.of(SPEC, data(), false, Fixtures.CONTEXT.fitter());
    Replicate replicate = source.draw(false, new Random(3));
    List<Declarations.Observed> drawn = source.layout().assembly.declared().observations;
    List<Declarations.Observed> read =
        new ModelAtPoint(SPEC, replicate.data()).model.declared().observations;
    assertThat(read).hasSameSizeAs(drawn);
    for (int k = 0; k < read.size(); k++) {
      assertThat(read.get(k).cell()).isEqualTo(drawn.get(k).cell());
      ModelAtPoint.assertClose(
          read.get(k).observation().value(), replicate.truth().of(drawn.get(k).value()));
    }
  }

  @Test
  void anotherModelsSimulationKeepsNoRealValues() {
    assertThat(
            Source.of(Fixtures.spec(), data(), false, Fixtures.CONTEXT.fitter())
                .draw(false, new Random(3))
                .data()
                .otherTables())
        .containsOnlyKeys(SourceValues.WEIGHTS);
  }

  @Test
  void aPeelCutsTheTables() {
    assertThat(Peel.of(new ModelAtPoint(SPEC, data()).model, 1).data().otherTables())
        .extractingByKey(SourceValues.TOTALS)
        .extracting(DataTable::rows)
        .isEqualTo(List.of(List.of("spring", "2000", "77")));
  }
}
