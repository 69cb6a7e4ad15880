package hybrid.api.slots;

import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import org.pf4j.ExtensionPoint;

/** The "prior" of an entry in "parameters". */
public interface Prior extends ExtensionPoint {
  /** Returns the distribution of the {@link #transform}ed parameter. */
  Distribution distribution();

  /** Returns the parameter on the scale of the distribution. No Jacobian is added. */
  default Expr transform(Expr parameter) {
    return parameter;
  }
}
