package hybrid.tests.spec;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A catch that lacks the model's first age or its last year. */
class PartialCatchTest {
  private static DataSet withCatch(Spec spec, Span years, Span ages) {
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.put(Quantity.CATCH, new AgeTable(years, ages, data.tables().get(Quantity.CATCH)::get));
    return data.with(tables, data.surveys(), List.of());
  }

  @Test
  void recruitsCanBeYoungerThanTheCatch() {
    Spec spec =
        Fixtures.spec(Fixtures.SHORT, "'ages': '2+', 'fishing': {'ages': ['3', '4', '5', '6+']}");
    AgeTable whole = Fixtures.data(spec).tables().get(Quantity.CATCH);
    Fit fit = Fixtures.fit(spec, withCatch(spec, whole.years(), new Span(3, whole.ages().last())));
    assertThat(fit.declared().observations.stream().map(Declarations.Observed::cell))
        .anyMatch(cell -> Objects.equals(cell.age(), 2))
        .containsExactlyElementsOf(
            Fixtures.assemble(spec).declared().observations.stream()
                .map(Declarations.Observed::cell)
                .toList());
  }

  @Test
  void aYearWithoutCatchHasNoReportedShare() {
    Spec spec =
        Fixtures.spec(
            "'catch': [{'type': 'numbers-at-age', 'multipliers': {'late': [{'years':"
                + " '2015-2023'}]}}]");
    DataSet data =
        withCatch(
            spec, new Span(1985, 2023), Fixtures.data(spec).tables().get(Quantity.CATCH).ages());
    assertThat(
            ModelBuilder.assemble(Fixtures.CATALOG, spec, data, ModelBuilder.Purpose.FIT)
                .declared()
                .reportedShares)
        .containsKey(2023)
        .doesNotContainKey(2024);
  }
}
