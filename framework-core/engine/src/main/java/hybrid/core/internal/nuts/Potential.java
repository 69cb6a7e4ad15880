package hybrid.core.internal.nuts;

/** A negative log density, in coordinates in which it is near a standard normal's. One thread's. */
public interface Potential {
  int dimension();

  /** Returns the value and fills in its gradient. The value is not finite where there is none. */
  double at(double[] position, double[] gradient);
}
