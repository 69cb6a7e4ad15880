package hybrid.api.study;

/** The model that an operating model's "spec" key names. */
public interface SpecifiedModel {
  /**
   * Returns a simulator of the model's declared distributions.
   *
   * @param fitted whether its parameters are first fitted to the spec's data, or are the spec's
   *     fixed values and starts
   * @param newStates whether the states are drawn too, or only the observations
   */
  OperatingModel simulator(boolean fitted, boolean newStates);
}
