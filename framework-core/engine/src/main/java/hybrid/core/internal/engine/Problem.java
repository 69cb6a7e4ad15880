package hybrid.core.internal.engine;

import hybrid.api.math.Expr;
import hybrid.core.internal.graph.Variables;
import java.util.List;

/**
 * What the engine needs to know of a model.
 *
 * @param nll the joint negative log density
 * @param errors each density's value less its mean; with {@code sds}, they only speed up the search
 * @param fixed what is known of each fixed effect
 * @param order the random effects in an order that makes their Hessian nearly banded
 */
public record Problem(
    Variables variables,
    Expr nll,
    List<Expr> errors,
    List<Expr> sds,
    List<Problem.Fixed> fixed,
    List<Integer> order) {
  /**
   * One fixed effect.
   *
   * @param typical an ordinary working value: a boundary lies away from it
   * @param cornered whether the objective has corners and several optima in it
   */
  public record Fixed(Domain domain, double typical, boolean cornered) {}
}
