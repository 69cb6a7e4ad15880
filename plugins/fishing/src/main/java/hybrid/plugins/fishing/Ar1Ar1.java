package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fishing;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.pf4j.Extension;

/** F that returns to a mean. */
@Extension
@Option(
    type = "ar1-ar1",
    summary = "Log F varies about means by age and block, correlated over ages and years.",
    equation =
        """
        log F[a,y] = mean[group, block] + D[a,y]
        correlation of two values of D = phiAge^m phiYear^n

        The parameter `mean` is the mean of log F. There is one for each group of `meanAges` in
        each period of `blocks`. The deviation D is normal with mean 0, and the parameter `sd`
        is the standard deviation of D itself, not of its yearly change.

        The two values of D lie m groups of `ages` and n years apart. So the parameter `phiAge`
        is the correlation of neighbouring groups, and `phiYear` is that of successive years.\
        """)
final class Ar1Ar1 implements Fishing {
  record Settings(
      @Setting(
              value = AgeGroups.MEANING,
              byDefault = "each",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          Grouping ages,
      @Setting(
              value =
                  "The ages that share the sd of their deviations. A group of \"ages\" belongs"
                      + " where its first age does.",
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(
              value =
                  "The ages that share a mean. A group of \"ages\" belongs where its first age"
                      + " does.",
              byDefault = "each",
              example = "[\"2-3\", \"4+\"]")
          Grouping meanAges,
      @Setting(
              value = "Periods of years that each have their own means.",
              byDefault = "all",
              example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks) {}

  private final Model model;
  private final AgeGroups groups;
  private final IntFunction<IntFunction<Expr>> means;
  private final IntFunction<Expr> sd;
  private final Expr phiAge;
  private final Expr phiYear;
  private List<Expr> deviations = List.of();

  @Inject
  Ar1Ar1(Settings settings, Model model, Parameters parameters, StockData data, Fleet fleet) {
    this.model = model;
    groups = new AgeGroups(settings.ages(), data, model);
    sd = parameters.positive("sd", settings.sdAges(), groups.firstAges(), 0.7);
    phiAge = parameters.correlation("phiAge", 0.7);
    phiYear = parameters.correlation("phiYear", 0.8);
    means =
        Blocks.of(
            settings.blocks(),
            fleet,
            data,
            block ->
                settings
                    .meanAges()
                    .share(
                        groups.firstAges(),
                        ages ->
                            parameters.real(
                                Key.of("mean").in(ages).in(block), AgeGroups.START_LOG_F)));
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    Ar1 chain = new Ar1(phiAge);
    Expr innovation = past.isEmpty() ? Expr.of(1) : phiYear.squared().complement().sqrt();
    List<Expr> logF = new ArrayList<>();
    List<Expr> current = new ArrayList<>();
    for (int age : groups.firstAges()) {
      int group = logF.size();
      Expr mean = means.apply(year).apply(age);
      Expr expected = past.isEmpty() ? mean : mean.plus(phiYear.times(deviations.get(group)));
      logF.add(
          chain.next(
              group,
              expected,
              sd.apply(age).times(innovation),
              next -> model.state(Key.of("logF").atAge(age).inYear(year), next)));
      current.add(logF.get(group).minus(mean));
    }
    deviations = current;
    return groups.spread(logF);
  }

  @Override
  public boolean fishes(int age) {
    return groups.fishes(age);
  }
}
