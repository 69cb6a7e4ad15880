package hybrid.plugins.studies;

import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.study.OperatingModel;
import hybrid.api.study.SpecifiedModel;
import jakarta.inject.Inject;
import java.util.random.RandomGenerator;
import org.pf4j.Extension;

/** A cross-test's source of data. */
@Extension
@Option(
    type = "model",
    summary = "Any model simulates the data, from its declared distributions.",
    equation =
        "The key \"spec\" gives the model, in place or by its path. Diffuse states keep their"
            + " values.")
final class FromModel implements OperatingModel {
  enum States {
    NEW,
    FITTED
  }

  record Settings(
      @Setting(
              value =
                  "Whether the model is first fitted to its data. If false, its fixed values and"
                      + " starts are the truth.",
              byDefault = "true")
          boolean fit,
      @Setting(
              value = "Whether each replicate has new states, or new observations only.",
              byDefault = "new")
          States states) {}

  private final OperatingModel simulator;

  @Inject
  FromModel(Settings settings, SpecifiedModel model) {
    simulator = model.simulator(settings.fit(), settings.states() == States.NEW);
  }

  @Override
  public Simulated simulate(RandomGenerator random) {
    return simulator.simulate(random);
  }
}
