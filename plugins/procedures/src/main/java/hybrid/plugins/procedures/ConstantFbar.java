package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** A perfect control of effort, against which other procedures can be judged. */
@Extension
@Option(
    type = "constant-fbar",
    summary = "The same true Fbar in every year.",
    equation =
        """
        Fbar[y] = fbar

        Fbar is the true stock's mean fishing mortality, and is held at the setting `fbar`. The
        quota is the catch that this gives. No manager could do this, so it serves as a
        yardstick for other procedures.\
        """)
final class ConstantFbar implements Procedure {
  record Settings(
      @Setting(value = "The mean fishing mortality to apply in every year.", example = "0.2")
          double fbar) {
    Settings {
      if (fbar < 0) {
        throw new IllegalArgumentException("\"fbar\" is " + fbar + ". Give 0 or more.");
      }
    }
  }

  private final Settings settings;

  @Inject
  ConstantFbar(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    return Advice.ofFbar(settings.fbar());
  }

  /** No manager could hit an Fbar without knowing the stock. */
  @Override
  public boolean needsTruth() {
    return true;
  }
}
