package hybrid.core.internal.model;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.api.model.StockHistory;
import hybrid.api.slots.Fishing;

/** One fleet's fishing option, which is asked only from the fleet's start to its closure. */
record FleetFishing(Fishing option, Fleet fleet, Span years) implements Fishing {
  private static final AtAge NONE = age -> Expr.of(Double.NEGATIVE_INFINITY);

  /** The stock's history, which for this option begins with the fleet. */
  private record Since(StockHistory past, boolean isEmpty) implements StockHistory {
    @Override
    public AgeStructure atAge() {
      return past.atAge();
    }

    @Override
    public Expr logRecruits(int year) {
      return past.logRecruits(year);
    }

    @Override
    public Expr logParentSsb(int year) {
      return past.logParentSsb(year);
    }

    @Override
    public double typicalLogRecruits() {
      return past.typicalLogRecruits();
    }

    @Override
    public double typicalLogSsb() {
      return past.typicalLogSsb();
    }
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    if (!years.contains(year)) {
      return NONE;
    }
    AtAge logF = option.logF(year, new Since(past, year == years.first()));
    return fleet.isActive(year) ? logF : NONE;
  }

  @Override
  public boolean fishes(int age) {
    return option.fishes(age);
  }
}
