package hybrid.api.slots;

import hybrid.api.data.Fleet;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Stock;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/** An entry of the "catch" list: a likelihood for the injected {@link Fleet}'s data. */
public interface CatchModel extends ExtensionPoint {
  /** Declares the observations. */
  void observe(AgeStructure stock);

  /** Returns whether these observations tell how large the stock is. Proportions do not. */
  default boolean setsScale() {
    return true;
  }

  /**
   * Returns the share of a year's catch in weight that was reported, if this option lets the two
   * differ. Advice then splits the catch into its reported and unreported parts. It is called after
   * {@link #observe}.
   */
  default Optional<Expr> reportedShare(int year) {
    return Optional.empty();
  }

  /**
   * Returns whether this likelihood needs a population with ages. If not, it is given {@link
   * #observeTotals} in place of {@link #observe}.
   */
  default boolean needsAges() {
    return true;
  }

  /** Declares observations of {@link Stock#logRemovals}, for a population without ages. */
  default void observeTotals(Stock stock) {
    throw new UnsupportedOperationException("this likelihood needs ages");
  }

  /**
   * Returns the covariance of the errors of the log catch at age, if this likelihood has one. The
   * errors of a sum of fleets or of a total catch can follow from it. It may be asked for before or
   * after {@link #observe}.
   */
  default Optional<AgeCovariance> covariance(AgeStructure stock) {
    return Optional.empty();
  }
}
