package hybrid.core.internal.advice;

import hybrid.api.data.DataSet;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import java.util.List;

/** How a model with later years is declared, where that differs from a plain projection. */
public interface Redeclaration {
  Redeclaration PLAIN = new Redeclaration() {};

  /** Declares the model, given the data and the purpose of its projection. */
  default DeclaredModel declare(Fit fit, DataSet data, ModelBuilder.Purpose purpose) {
    return ModelBuilder.assemble(
        fit.assembly().catalog(), fit.spec().withYears(fit.years()), data, purpose);
  }

  /** Returns the further variables that the declaration uses. */
  default List<Expr> inputs() {
    return List.of();
  }

  /** Returns whether a later state is drawn with the stock. */
  default boolean draws(Name state) {
    return true;
  }
}
