package hybrid.api.slots;

import hybrid.api.data.Span;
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

  /**
   * Returns the distribution of log recruitment about a given mean, with this option's noise. A
   * population that estimates the mean of its first year uses it in that year, after the call of
   * {@link #logRecruits}. An option without noise of its own has none.
   */
  default Optional<Distribution> about(Expr logMean) {
    return Optional.empty();
  }

  /**
   * Returns the fitted years whose recruitment stands for the future, if not all of them do. It is
   * asked after all years are declared.
   */
  default Optional<Span> currentPeriod() {
    return Optional.empty();
  }

  /**
   * Returns the SSB under which recruitment is impaired, if the curve has such a point. It can
   * serve as Blim, and is asked after all years are declared.
   */
  default Optional<Expr> breakpoint() {
    return Optional.empty();
  }
}
