package hybrid.api.slots;

import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import java.util.List;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/**
 * A part that lets a rate vary about its mean, over years and ages. An option takes any number of
 * them through {@link Variations}.
 */
public interface Variation extends ExtensionPoint {
  /**
   * Declares a year's states, and returns the varied values on the scale of the means, which is
   * usually the log. It is called at most once per year, in rising order and with the same ages,
   * and successive calls count as successive years. A state of a year needs that year in its key.
   *
   * @param ages in rising order; a rate without ages has one
   */
  AtAge vary(int year, List<Integer> ages, AtAge mean);

  /**
   * Returns what this adds to an age's mean at equilibrium: zero for noise that fades, and nothing
   * if the value settles nowhere. It is called after all years are declared.
   */
  default Optional<Expr> longRunEffect(int age) {
    return Optional.empty();
  }

  /**
   * Says, before the first year, that the rate has no estimated level to absorb a lasting shift.
   */
  default void expectKnownLevel() {}
}
