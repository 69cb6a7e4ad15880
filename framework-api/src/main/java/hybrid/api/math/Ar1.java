package hybrid.api.math;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Normal values whose correlation is phi^|i - j| at positions i and j, taken one at a time. Written
 * so, the joint density stays sparse however long the sequence.
 */
public final class Ar1 {
  private final Expr phi;
  private @Nullable Expr lastScore;
  private int lastPosition;

  /** Starts a stationary sequence. */
  public Ar1(Expr phi) {
    this.phi = phi;
  }

  /**
   * Declares the next value.
   *
   * @param position its age, year or group number; positions rise, and may skip
   * @param mean its marginal mean
   * @param sd its marginal standard deviation
   * @param declare declares the state or observation, given its conditional distribution
   * @return what {@code declare} returned
   */
  public Expr next(int position, Expr mean, Expr sd, Function<Distribution, Expr> declare) {
    Normal conditional = Normal.of(mean, sd);
    if (lastScore != null) {
      Expr link = phi.pow(position - lastPosition);
      conditional = conditional.given(link.times(lastScore), link.squared().complement());
    }
    Expr value = declare.apply(conditional);
    lastScore = value.minus(mean).dividedBy(sd);
    lastPosition = position;
    return value;
  }
}
