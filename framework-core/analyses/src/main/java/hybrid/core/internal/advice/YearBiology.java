package hybrid.core.internal.advice;

import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.model.DeclaredModel;
import java.util.ArrayList;
import java.util.List;

/**
 * The biology that a life table needs, as one list: M, maturity, stock weight and then each fleet's
 * catch weight, each by age with the youngest first.
 */
final class YearBiology {
  private final double[] values;
  private final int ages;

  /** Takes the values of the expressions that {@link #of} gave. */
  YearBiology(double[] values, int ages) {
    this.values = values;
    this.ages = ages;
  }

  /** Returns the list for one year of a model with ages. */
  static List<Expr> of(DeclaredModel model, int year) {
    AgeStructure stock = model.atAge().orElseThrow();
    ModelData data = model.data();
    List<AtAge> rows = new ArrayList<>();
    rows.add(age -> stock.naturalMortality(year, age));
    rows.add(age -> data.valueAt(Quantity.MATURITY, year, age));
    rows.add(age -> data.valueAt(Quantity.STOCK_WEIGHT, year, age));
    data.fleets()
        .forEach(fleet -> rows.add(age -> fleet.valueAt(Quantity.CATCH_WEIGHT, year, age)));
    return rows.stream().flatMap(row -> data.ages().toList().stream().map(row::at)).toList();
  }

  double natural(int ageIndex) {
    return values[ageIndex];
  }

  double spawningWeight(int ageIndex) {
    return values[ages + ageIndex] * values[2 * ages + ageIndex];
  }

  double catchWeight(int fleetIndex, int ageIndex) {
    return values[(3 + fleetIndex) * ages + ageIndex];
  }
}
