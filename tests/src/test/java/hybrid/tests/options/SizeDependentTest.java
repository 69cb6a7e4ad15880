package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SizeDependentTest {
  @Test
  void isAPowerOfGrams() {
    ModelAtPoint p = new ModelAtPoint("'naturalMortality': {'type': 'size-dependent'}");
    ModelAtPoint.assertClose(
        p.at("M", 3, 2000),
        3.69 * Math.pow(1000 * p.table(Quantity.STOCK_WEIGHT, 3, 2000), -0.305));
  }

  @Test
  void refusesAZeroWeight() {
    Spec spec = Fixtures.spec("'naturalMortality': {'type': 'size-dependent'}");
    DataSet data = Fixtures.data(spec);
    Map<Quantity, AgeTable> tables = new TreeMap<>(data.tables());
    tables.compute(
        Quantity.STOCK_WEIGHT,
        (key, table) -> new AgeTable(table.years(), table.ages(), (year, age) -> age - 2));
    assertThatThrownBy(() -> Fixtures.fit(spec, data.with(tables, data.surveys(), List.of())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("weight is zero at age 2");
  }
}
