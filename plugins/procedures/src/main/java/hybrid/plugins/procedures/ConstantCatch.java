package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** The same quota whatever the data say. */
@Extension
@Option(
    type = "constant-catch",
    summary = "The same quota in every year.",
    equation =
        """
        quota[y] = catch

        The quota of every year is the setting `catch`, whatever the data say.\
        """)
final class ConstantCatch implements Procedure {
  record Settings(
      @Setting(value = "The quota, in weight.", key = "catch", example = "20000") double quota) {
    Settings {
      if (quota < 0) {
        throw new IllegalArgumentException("\"catch\" is " + quota + ". Give 0 or more.");
      }
    }
  }

  private final Settings settings;

  @Inject
  ConstantCatch(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    return Advice.ofQuota(settings.quota());
  }
}
