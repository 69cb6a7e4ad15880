package hybrid.plugins.fishing;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Ar1;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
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
        log F[.,y] - log F[.,y-1] ~ MVN(0, V),  V[i,j] = r[i,j] sd[i] sd[j]

        F[.,y] holds one F for each group of `ages`, and i and j number those groups. V is the
        covariance matrix of the yearly steps in log F. The parameter `sd` is the standard
        deviation of a group's steps, and r[i,j] is the correlation between the steps of two
        groups.

        The setting `correlation` gives r its form, with the parameter `rho`. Under "ar1" it is
        rho^|i-j|, under "compound-symmetry" it is rho for every pair, and under "independent"
        it is 0.

        The first year and each of the `restartYears` are diffuse. If `start` is
        "estimated-mean", the first year's log F is instead MVN(initialMean, V), where
        `initialMean` is a parameter for each group. With `heavyTails`, each group's step, given
        those of the groups before it, is a mixture: that share of it is a t distribution with 3
        degrees of freedom, and the rest is normal.\
        """)
final class MvnRandomWalk implements Fishing {
  enum Correlation {
    AR1,
    COMPOUND_SYMMETRY,
    INDEPENDENT
  }

  enum Start {
    DIFFUSE,
    ESTIMATED_MEAN
  }

  record Settings(
      @Setting(value = AgeGroups.EACH, example = "[2, 3, 4, 5, \"6+\"]") @Nullable Grouping ages,
      @Setting(value = AgeGroups.STATES, example = AgeGroups.STATES_EXAMPLE)
          @Nullable List<List<Range>> states,
      @Setting(
              value =
                  "The ages that share the sd of their steps. A group of \"ages\" belongs where its"
                      + " first age does.",
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(value = "How steps are correlated between groups.", byDefault = "ar1")
          Correlation correlation,
      @Setting(
              value = "Years in which F starts afresh, as after a closure.",
              byDefault = "[]",
              example = "[2016]")
          List<Range> restartYears,
      @Setting(
              value =
                  "The ages whose steps in log F are uncorrelated with those of all other ages.",
              example = "\"2-3\"")
          @Nullable Range independentAges,
      @Setting(
              value = "Holds the correlation at this value. Without it, rho is estimated.",
              example = "0.9")
          @Nullable Double rho,
      @Setting(
              value = "The share of steps that are outliers, from 0 to 1.",
              byDefault = "0",
              example = "0.05")
          double heavyTails,
      @Setting(
              value = "Whether the first year is diffuse, or one step away from estimated means.",
              byDefault = "diffuse")
          Start start) {
    Settings {
      if (!(heavyTails >= 0 && heavyTails <= 1)) {
        throw new IllegalArgumentException(
            "\"heavyTails\" is " + heavyTails + ", and must be a share from 0 to 1.");
      }
    }
  }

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
    groups = new AgeGroups(settings.ages(), settings.states(), data, model);
    sd = parameters.positive("sd", settings.sdAges(), groups.firstAges(), 0.25);
    rho = rho(parameters);
    if (settings.start() == Start.ESTIMATED_MEAN) {
      previous =
          groups.firstAges().stream()
              .map(age -> parameters.real(Key.of("initialMean").atAge(age), AgeGroups.START_LOG_F))
              .toList();
    }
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

  private Expr rho(Parameters parameters) {
    long correlated = groups.firstAges().stream().filter(this::isCorrelated).count();
    Double held = settings.rho();
    if (held == null) {
      return correlated > 1 ? parameters.correlation("rho", 0.6) : Expr.of(0);
    }
    if (settings.correlation() == Correlation.INDEPENDENT) {
      throw model.refuse(
          "rho",
          "the steps are independent, so they have no correlation to hold. Remove it, or choose"
              + " another \"correlation\".");
    }
    long others = settings.correlation() == Correlation.AR1 ? 1 : Math.max(1, correlated - 1);
    if (!(held > -1.0 / others && held < 1)) {
      throw model.refuse(
          "rho",
          "it is "
              + held
              + ", and must lie between -1"
              + (others > 1 ? "/" + others : "")
              + " and 1, the ends excluded.");
    }
    return Expr.of(held);
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    boolean restarts =
        past.isEmpty()
            ? settings.start() == Start.DIFFUSE
            : fished.contains(year)
                && settings.restartYears().stream().anyMatch(range -> range.contains(year));
    Ar1 chain = new Ar1(rho);
    List<Expr> scores = new ArrayList<>();
    List<Expr> current = new ArrayList<>();
    for (int age : groups.firstAges()) {
      int group = current.size();
      Function<Distribution, Expr> declare =
          next ->
              model.state(
                  Key.of("logF").atAge(age).inYear(year),
                  restarts ? next : HeavyTailed.of(next, settings.heavyTails()),
                  AgeGroups.START_LOG_F);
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
