package hybrid.core.internal.simulation;

import hybrid.api.data.DataSet;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.random.RandomGenerator;

/** A model with values for its parameters and states, from which to simulate. */
public final class Source {
  private final Layout layout;
  private final double[] values;

  private Source(Layout layout, double[] values) {
    this.layout = layout;
    this.values = values;
  }

  public Layout layout() {
    return layout;
  }

  /** Takes the values from a fit; or without one, from the spec's fixed values and the starts. */
  public static Source of(Spec spec, DataSet data, boolean fitted, Fitter fitter) {
    spec.slot(Slot.ESTIMATOR)
        .ifPresent(
            json -> {
              throw json.refuse(
                  "an estimator has no distributions to simulate from. Use a population model.");
            });
    Fitter.Compiled model =
        Fitter.compile(
            ModelBuilder.assemble(fitter.catalog(), spec, data, ModelBuilder.Purpose.FIT), null);
    if (!fitted) {
      return new Source(model.layout(), model.layout().variables().starts());
    }
    Fit fit = fitter.fit(model);
    if (!fit.converged()) {
      throw spec.json()
          .refuse(
              "the model did not converge, so nothing is simulated from it: "
                  + Warnings.cause(fit));
    }
    return new Source(fit.layout, fit.values());
  }

  public Replicate draw(boolean newStates, RandomGenerator random) {
    return Replicate.draw(
        layout, values, newStates ? Replicate.ALL_YEARS : Replicate.NO_YEARS, random);
  }
}
