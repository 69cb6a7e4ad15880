package hybrid.api.slots;

import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.Stock;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/** An entry of "surveys": a likelihood for the injected {@link Survey}. */
public interface SurveyModel extends ExtensionPoint {
  /** Declares the observations. */
  void observe(Stock stock);

  /** Returns whether the catchability is known, so that the survey tells how large the stock is. */
  default boolean setsScale() {
    return true;
  }

  /** Returns whether the survey's strata are strata of the population, not sums of them. */
  default boolean definesStrata() {
    return true;
  }

  /** Returns log catchability at an age, for surveys that are linked to this one. */
  default Optional<Expr> logCatchability(int age, Stock stock) {
    return Optional.empty();
  }
}
