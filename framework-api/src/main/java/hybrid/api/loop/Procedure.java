package hybrid.api.loop;

import org.pf4j.ExtensionPoint;

/**
 * A management procedure: a way of setting next year's quota. The closed loop applies the data lag,
 * the interval, the limits on change, the fallback and the implementation error.
 *
 * <p>One instance serves all replicates, on several threads, so it must keep nothing between calls.
 */
@FunctionalInterface
public interface Procedure extends ExtensionPoint {
  /** Returns the advice for the situation's year. */
  Advice advise(Situation now);

  /** Returns whether it calls {@link Situation#adviseFromTruth}. The results then say so. */
  default boolean needsTruth() {
    return false;
  }
}
