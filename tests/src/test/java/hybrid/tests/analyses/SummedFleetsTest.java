package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The means over fleets in a year without catch, on made-up numbers. */
class SummedFleetsTest {
  @Test
  void theNearestCatchWeighsTheFleetsUnlessTheWeightsCanBeFitted() {
    assertThat(last(Quantity.LANDED_FRACTION, List.of())).isCloseTo(0.9 * 0.2 + 0.1, within(1e-12));
    assertThat(last(Quantity.CATCH_WEIGHT, List.of())).isCloseTo(0.9 * 1 + 0.1 * 3, within(1e-12));
    assertThat(last(Quantity.CATCH_WEIGHT, List.of(new Landing(2003, 5, Double.NaN, Double.NaN))))
        .isEqualTo(2);
  }

  private static double last(Quantity quantity, List<Landing> landings) {
    return new DataSet(Map.of(), List.of(), landings, Map.of(), List.of(), List.of(), Map.of())
        .withSummedFleets(List.of(fleet("trawl", 90, 0.2, 1), fleet("nets", 10, 1, 3)))
        .tables()
        .get(quantity)
        .get(2003, 1);
  }

  private static FleetData fleet(String name, double caught, double landed, double weight) {
    Span years = new Span(2001, 2003);
    Span ages = new Span(1, 2);
    return new FleetData(
        name,
        Map.of(
            Quantity.CATCH,
            new AgeTable(
                years, ages, (year, age) -> year == 2001 ? 50 : year == 2002 ? caught : Double.NaN),
            Quantity.LANDED_FRACTION,
            new AgeTable(years, ages, (year, age) -> landed),
            Quantity.CATCH_WEIGHT,
            new AgeTable(years, ages, (year, age) -> weight)),
        List.of(),
        List.of());
  }
}
