package hybrid.plugins.variation;

import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Deviations that are alike in neighbouring years and ages. */
@Extension
@Option(
    type = "ar1-ar1",
    summary = "Deviations from the mean are correlated over both years and ages.",
    equation =
        """
        value[a,y] = mean[a,y] + d[a,y]
        correlation of two values of d = phiAge^m phiYear^n
        variance of d = sd^2 / ((1 - phiAge^2) (1 - phiYear^2))

        The value is what varies, such as log M or log q. The mean is what it would be without
        this variation, and d is the deviation. The two values lie m groups of `ages` and n
        years apart. So the parameter `phiAge` is the correlation of neighbouring groups, and
        `phiYear` is that of successive years. The parameter `sd` is the standard deviation of
        what is new in each deviation, given the year before and the younger group.\
        """)
final class Ar1Ar1Variation extends Stationary {
  record Field(
      @Setting(value = AGES, byDefault = "each", example = "[\"2-3\", \"4-5\", \"6+\"]")
          Grouping ages,
      @Setting(value = SD_AGES, byDefault = "all", example = "[\"2-3\", \"4+\"]") Grouping sdAges,
      @Setting(value = BIAS, byDefault = "false") boolean biasCorrection) {}

  private final Model model;
  private final Parameters parameters;

  @Inject
  Ar1Ar1Variation(Field field, Model model, Parameters parameters) {
    super(
        new Deviations.Settings(Over.YEARS, field.ages(), field.sdAges(), field.biasCorrection()),
        model,
        parameters);
    this.model = model;
    this.parameters = parameters;
  }

  @Override
  void declare(int groupCount) {
    if (groupCount < 2) {
      throw model.refuse(
          "",
          "a correlation over ages needs at least two groups of ages, and there is one. Use"
              + " \"ar1\".");
    }
    phiYear = parameters.correlation("phiYear", 0.4);
    phiAge = parameters.correlation("phiAge", 0.4);
  }
}
