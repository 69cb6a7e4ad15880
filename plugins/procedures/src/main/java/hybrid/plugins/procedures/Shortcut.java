package hybrid.plugins.procedures;

import hybrid.api.loop.Advice;
import hybrid.api.loop.Procedure;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Nested;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Random error in place of an assessment. */
@Extension
@Option(
    type = "shortcut",
    summary = "Applies any rule to the true stock, seen with error.",
    equation =
        """
        perceived stock = true stock bias exp(e[y])
        e[y] = phi e[y-1] + sd sqrt(1 - phi^2) z[y],  z ~ Normal(0, 1)

        The error e stands in for that of an assessment, and z is a new random number each year.
        The settings `sd` and `phi` are the standard deviation of e and its correlation between
        successive years, and the first e is Normal(0, sd). The setting `bias` is a lasting
        factor. The stock is that of the last survey year, and it is forecast without noise
        under the `rule`.\
        """)
final class Shortcut implements Procedure {
  record Settings(
      @Setting(
              value =
                  "The rule that sets the catch, written as in a scenario file for projections.",
              example = "{\"fbar\": \"F40%\"}")
          Nested rule,
      @Setting(
              value = "The standard deviation of the error e, which is on the log scale.",
              byDefault = "0",
              example = "0.2")
          double sd,
      @Setting(
              value = "The correlation of the errors of successive years.",
              byDefault = "0",
              example = "0.5")
          double phi,
      @Setting(
              value = "The median ratio of the perceived stock to the true one.",
              byDefault = "1",
              positive = true,
              example = "1.2")
          double bias) {
    Settings {
      if (sd < 0 || Math.abs(phi) > 1) {
        throw new IllegalArgumentException(
            "\"sd\" is "
                + sd
                + " and \"phi\" "
                + phi
                + ". Give an sd of 0 or more, and a phi from -1 to 1.");
      }
    }
  }

  private final Settings settings;

  @Inject
  Shortcut(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Advice advise(Situation now) {
    double error = now.random(now.firstYear()).nextGaussian();
    for (int year = now.firstYear() + 1; year <= now.year(); year++) {
      error =
          settings.phi() * error
              + Math.sqrt(1 - settings.phi() * settings.phi()) * now.random(year).nextGaussian();
    }
    return now.adviseFromTruth(settings.rule(), settings.bias() * Math.exp(settings.sd() * error));
  }

  @Override
  public boolean needsTruth() {
    return true;
  }
}
