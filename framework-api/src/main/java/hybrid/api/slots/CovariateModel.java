package hybrid.api.slots;

import hybrid.api.data.Covariate;
import hybrid.api.math.Expr;
import org.pf4j.ExtensionPoint;

/**
 * An entry of "covariates": the true values behind the injected {@link Covariate}, which every
 * option that uses it shares.
 */
public interface CovariateModel extends ExtensionPoint {
  /**
   * Returns the true value in a year, which may lie before the model's first. The first call
   * declares the states and the observations.
   */
  Expr at(int year);
}
