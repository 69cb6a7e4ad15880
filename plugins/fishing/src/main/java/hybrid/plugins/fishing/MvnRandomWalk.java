package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Ar1;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fishing;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The F process of Nielsen and Berg (2014), with restarts for closures. */
@Extension
@Option(
    type = "mvn-random-walk",
    summary = "Log F at each age follows a random walk, with steps correlated over ages.",
    equation =
        """
        log F[.,y] - log F[.,y-1] ~ MVN(0, C),  C[i,j] = r[i,j] sd[i] sd[j],  i and j count groups
        r[i,j] is rho^|i-j| (ar1), rho (compound-symmetry) or 0 (independent)
        The first year and each restart year are diffuse.\
        """)
final class MvnRandomWalk implements Fishing {
  enum Correlation {
    AR1,
    COMPOUND_SYMMETRY,
    INDEPENDENT
  }

  record Settings(
      @Setting(value = AgeGroups.MEANING, byDefault = "each") Grouping ages,
      @Setting(value = "Groups that share the sd of their steps, by first age.", byDefault = "all")
          Grouping sdAges,
      @Setting(value = "How steps are correlated between groups.", byDefault = "ar1")
          Correlation correlation,
      @Setting(value = "Years in which F starts afresh, as after a closure.", byDefault = "[]")
          List<Range> restartYears,
      @Setting("Groups whose steps are uncorrelated with all others.")
          @Nullable Range independentAges) {}

  private final Settings settings;
  private final Model model;
  private final AgeGroups groups;
  private final IntFunction<Expr> sd;
  private final Expr rho;
  private final Span fished;
  private List<Expr> previous = List.of();

  @Inject
  MvnRandomWalk(
      Settings settings, Model model, Parameters parameters, StockData data, Fleet fleet) {
    this.settings = settings;
    this.model = model;
    groups = new AgeGroups(settings.ages(), data, model);
    sd = parameters.positive("sd", settings.sdAges(), groups.firstAges(), 0.25);
    rho =
        groups.firstAges().stream().filter(this::isCorrelated).count() > 1
            ? parameters.correlation("rho", 0.6)
            : Expr.of(0);
    fished = new Span(data.years().first(), Blocks.lastYear(fleet, data));
    settings.restartYears().stream()
        .filter(range -> range.first() > fished.last() || range.last() < fished.first())
        .forEach(
            range ->
                model.note(
                    "the restart in "
                        + range
                        + " is outside the years with a catch, and is dropped"));
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    boolean restarts =
        past.isEmpty()
            || (fished.contains(year)
                && settings.restartYears().stream().anyMatch(range -> range.contains(year)));
    Ar1 chain = new Ar1(rho);
    List<Expr> scores = new ArrayList<>();
    List<Expr> current = new ArrayList<>();
    for (int age : groups.firstAges()) {
      int group = current.size();
      Function<Distribution, Expr> declare =
          next -> model.state(Key.of("logF").atAge(age).inYear(year), next, AgeGroups.START_LOG_F);
      if (restarts) {
        current.add(declare.apply(Diffuse.flat()));
      } else if (!isCorrelated(age)) {
        current.add(declare.apply(Normal.of(previous.get(group), sd.apply(age))));
      } else if (settings.correlation() == Correlation.AR1) {
        current.add(chain.next(group, previous.get(group), sd.apply(age), declare));
      } else {
        current.add(
            declare.apply(
                givenEqualCorrelations(Normal.of(previous.get(group), sd.apply(age)), scores)));
        scores.add(current.get(group).minus(previous.get(group)).dividedBy(sd.apply(age)));
      }
    }
    previous = current;
    return groups.spread(current);
  }

  /** Given k equally correlated scores, each has the regression weight rho / (1 + (k - 1) rho). */
  private Normal givenEqualCorrelations(Normal marginal, List<Expr> scores) {
    if (scores.isEmpty()) {
      return marginal;
    }
    Expr weight = rho.dividedBy(rho.times(scores.size() - 1).plus(1));
    return marginal.given(
        weight.times(Expr.sum(scores)), weight.times(rho).times(scores.size()).complement());
  }

  private boolean isCorrelated(int age) {
    Range independent = settings.independentAges();
    return settings.correlation() != Correlation.INDEPENDENT
        && (independent == null || !independent.contains(age));
  }

  @Override
  public boolean fishes(int age) {
    return groups.fishes(age);
  }
}
