package hybrid.api.slots;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.StockHistory;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/** The "recruitment" slot. */
public interface Recruitment extends ExtensionPoint {
  /** Returns the distribution of a year's log recruitment. Called once per year, in order. */
  Distribution logRecruits(int year, StockHistory past);

  /**
   * Returns the recruitment that replaces itself at this SSB per recruit, without noise; it is
   * negative where the stock dies out. An option without density dependence has none, and so no
   * MSY.
   */
  default Optional<Expr> equilibrium(Expr ssbPerRecruit) {
    return Optional.empty();
  }
}
