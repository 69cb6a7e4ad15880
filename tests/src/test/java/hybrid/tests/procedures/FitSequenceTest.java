package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.FitSequence;
import hybrid.core.internal.fit.PointFit;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class FitSequenceTest {
  private static final String YEARS = "'years': '2006+', 'surveys': {'autumn-old': null}";

  /** Returns the simulated stock's data up to a year, with noise on the surveys after 2021. */
  private static DataSet upTo(int last, int replicate) {
    DataSet data = Fixtures.data(Fixtures.spec());
    Random random = new Random(replicate);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.replaceAll(
        (quantity, table) ->
            new AgeTable(new Span(table.years().first(), last), table.ages(), table::get));
    return data.with(
        tables,
        data.surveys().stream()
            .map(
                survey ->
                    survey.with(
                        survey.values().stream()
                            .filter(row -> row.year() <= last)
                            .map(
                                row ->
                                    row.year() > 2021
                                        ? row.withValue(
                                            row.value() * Math.exp(0.2 * random.nextGaussian()))
                                        : row)
                            .toList()))
            .toList(),
        data.landings().stream().filter(each -> each.year() <= last).toList());
  }

  private static PointFit last(FitSequence fits, int replicate) {
    PointFit fit = fits.first(upTo(2021, replicate)).orElseThrow();
    for (int year = 2022; year <= 2023; year++) {
      fit = fits.next(upTo(year, replicate), fit).orElseThrow();
    }
    return fit;
  }

  private static void assertEqualsFullFit(PointFit quick, Spec spec) {
    Fit full = Fixtures.fit(spec, quick.data);
    assertThat(quick.isFull()).isFalse();
    for (String quantity : List.of("ssb", "fbar", "recruitment")) {
      assertThat(quick.value(quantity, 2023))
          .isCloseTo(full.value(quantity, 2023), withinPercentage(0.01));
    }
  }

  @Test
  void aSharedModelGivesTheFullFitAndTheSameDigitsAsAnOwnOne() {
    Spec spec = Fixtures.spec(YEARS);
    FitSequence fits = new FitSequence(Fixtures.CATALOG, spec);
    PointFit own = last(fits, 1);
    last(fits, 2);
    PointFit shared = last(fits, 1);
    assertThat(List.of(own.model.isShared(), shared.model.isShared())).containsExactly(false, true);
    assertThat(shared.inModel().values()).containsExactly(own.inModel().values());
    assertEqualsFullFit(shared, spec);
  }

  @Test
  void aModelThatTransformsItsDataIsNotShared() {
    // With the correlation of F free, this likelihood has two optima.
    Spec spec =
        Fixtures.spec(
                YEARS, "'catch': [{'type': 'numbers-at-age', 'errors': 'total-and-log-ratios'}]")
            .withFixed("fishing.rho", 0.8);
    FitSequence fits = new FitSequence(Fixtures.CATALOG, spec);
    last(fits, 1);
    PointFit again = last(fits, 2);
    assertThat(again.model.isShared()).isFalse();
    assertEqualsFullFit(again, spec);
  }
}
