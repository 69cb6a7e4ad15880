package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.core.internal.fit.Fit;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class IntermediateYearTest {
  private static final Fit FIT = withoutLastCatch();

  private static Fit withoutLastCatch() {
    DataSet data = Fixtures.data(Fixtures.spec());
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    AgeTable caught = tables.get(Quantity.CATCH);
    tables.put(Quantity.CATCH, new AgeTable(new Span(1985, 2023), caught.ages(), caught::get));
    return Fixtures.fit(Fixtures.spec(), data.with(tables, data.surveys(), List.of()));
  }

  @Test
  void statusAndStatusQuoComeFromTheLastYearWithCatch() {
    Advising found = Advising.of(FIT, "'noise': false");
    double fbar = FIT.value("fbar", 2023);
    assertThat(FIT.value("fbar", 2024)).isGreaterThan(2 * fbar);
    ModelAtPoint.assertClose(found.status("F40%").number("ratio"), fbar / found.point("F40%"));
    ModelAtPoint.assertClose(found.option("status quo", 2024).number("fbar"), fbar);
    ModelAtPoint.assertClose(found.option("status quo", 2025).number("fbar"), fbar);
    assertThat(found.found().warnings)
        .anyMatch(text -> text.contains("2023, the last year with catch"));
    assertThat(FIT.declared().notes).anyMatch(text -> text.contains("No catch is fitted for 2024"));
  }

  @Test
  void aRuleSetsItsCatchAndLeavesItsNumbers() {
    Advising found = Advising.of(FIT, "'noise': false, 'intermediate': {'catch': 17000}");
    assertThat(found.option("no fishing", 2024).number("catch")).isCloseTo(17000, within(0.01));
    ModelAtPoint.assertClose(
        found.option("no fishing", 2024).number("biomass"), FIT.value("biomass", 2024));
    assertThat(found.option("no fishing", 2025).number("catch")).isZero();
  }

  @Test
  void afterAYearWithCatchItIsTheNextYear() {
    Advising found =
        Advising.of(
            Fixtures.fit(Fixtures.spec()),
            "'noise': false, 'years': 1, 'intermediate': {'fbar': 0.2}");
    ModelAtPoint.assertClose(found.option("no fishing", 2025).number("fbar"), 0.2);
    assertThat(found.option("no fishing", 2026).number("catch")).isZero();
  }
}
