package hybrid.plugins.fishing;

import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import org.jspecify.annotations.Nullable;

/** The yearly level of F, whose log is a random walk with a diffuse start. */
final class Level {
  private final Model model;
  private final Expr sd;
  private @Nullable Expr last;

  Level(Model model, Parameters parameters) {
    this.model = model;
    sd = parameters.positive("sd", 0.25);
  }

  /** Declares the next year's log level. */
  Expr next(int year) {
    last =
        model.state(
            Key.of("logF").inYear(year),
            last == null ? Diffuse.flat() : Normal.of(last, sd),
            AgeGroups.START_LOG_F);
    return last;
  }
}
