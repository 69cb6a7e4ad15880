package hybrid.api.data;

import hybrid.api.math.Expr;
import java.util.List;

/** One fleet's data, over the model's years and ages. Catch plugins have it injected. */
public interface Fleet {
  /** Returns the fleet's name. */
  String name();

  /** Returns the numbers caught, with gaps. */
  AgeTable numbers();

  /** Returns the mean weights in the catch, without gaps. */
  AgeTable weights();

  /** Returns the landings table, or else numbers times weights in each year without a gap. */
  List<Landing> landings();

  /** Returns the years in which this fleet has any data. */
  List<Integer> yearsWithData();

  /** Returns the fleets whose summed catch these data are; none for a fleet that fishes. */
  default List<Fleet> members() {
    return List.of();
  }

  /**
   * Returns whether the fleet fishes in a year. Before it starts and after it closes, its F is
   * zero.
   */
  default boolean isActive(int year) {
    return true;
  }

  /** Returns whether the data hold this table, for the fleet or for all fleets. */
  default boolean has(Quantity quantity) {
    return false;
  }

  /** Returns one of {@link FleetData#QUANTITIES} for this fleet. Only the catch has gaps. */
  default AgeTable table(Quantity quantity) {
    throw new UnsupportedOperationException("this fleet has no " + quantity.tableName());
  }

  /**
   * Returns a cell of one of this fleet's biological tables, for use in a model's equations. Where
   * the spec models the catch weights, this is the true weight, of which {@link #weights} holds
   * observations.
   */
  default Expr valueAt(Quantity quantity, int year, int age) {
    return Expr.of(
        (quantity == Quantity.CATCH_WEIGHT ? weights() : table(quantity)).get(year, age));
  }
}
