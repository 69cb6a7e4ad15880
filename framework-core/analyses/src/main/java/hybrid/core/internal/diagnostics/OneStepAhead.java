package hybrid.core.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import hybrid.api.internal.Special;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.math.Values;
import hybrid.core.internal.engine.ModeFinder;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * The distribution of each observation given those before it (Thygesen et al. 2017), at the fitted
 * parameters. The model is compiled once with a switch on every observation and every year. For
 * each observation the states are then found, by the Laplace approximation, with the later ones
 * switched off.
 */
final class OneStepAhead {
  /**
   * Where an observation lies in its predictive distribution, as standard normal scores. The two
   * differ for a count or a censored value, which covers an interval.
   *
   * @param diffuse whether the prediction still rests on a diffuse state, which makes it arbitrary
   */
  record Scores(double lower, double upper, boolean diffuse) {}

  /**
   * Diffuse states get a normal prior this wide, without which the first predictions would not
   * exist.
   */
  private static final double VAGUE_SD = 10;

  private static final double TOLERANCE = 0.02;
  private static final int CHUNK = 150;
  private static final int NODES = 121;

  final List<Declarations.Observed> order;
  private final Fit fit;
  private final Layout layout;
  private final Objective objective;
  private final Recording moments;
  private final IdentityHashMap<Expr, Integer> rootOf = new IdentityHashMap<>();
  private final List<int[]> rootsNeeded = new ArrayList<>();
  private final double[] start;
  private final int firstSwitch;
  private final int firstState;
  private final int states;

  OneStepAhead(Fit fit) {
    this.fit = fit;
    order =
        fit.declared().observations.stream()
            .sorted(Comparator.comparingInt(each -> each.cell().year()))
            .toList();
    firstState = fit.layout.estimated.size();
    states = fit.declared().states.size();
    List<Expr> switches =
        Stream.generate(() -> Expr.variable(0))
            .limit((long) order.size() + fit.years().size())
            .toList();
    IdentityHashMap<Declarations.Term, Expr> densities = new IdentityHashMap<>();
    for (int k = 0; k < order.size(); k++) {
      densities.put(order.get(k), order.get(k).logDensity().times(switches.get(k)));
    }
    double[] values = fit.values();
    for (int i = 0; i < states; i++) {
      Declarations.State state = fit.declared().states.get(i);
      Integer year = state.name().key().year();
      Expr on =
          year == null || !fit.years().contains(year)
              ? Expr.of(1)
              : switches.get(order.size() + year - fit.years().first());
      // A state of a later year integrates out, so any density serves. This one keeps it still.
      Expr parked = state.value().minus(values[firstState + i]).squared().times(-0.5);
      densities.put(
          state,
          state.isDiffuse()
              ? parked.dividedBy(VAGUE_SD * VAGUE_SD)
              : on.times(state.logDensity()).plus(on.complement().times(parked)));
    }
    layout =
        new Layout(
            fit.assembly(),
            fit.layout.dropped,
            List.of(),
            switches,
            term -> densities.getOrDefault(term, Expr.of(0)));
    objective = Objective.of(layout.problem, null);
    start = layout.starts(fit.valuesByName());
    firstSwitch = firstState + states + order.size();
    moments = recordMoments();
  }

  /** Records each distribution's mean and sd, and whatever else its CDF asks for. */
  private Recording recordMoments() {
    List<Expr> roots = new ArrayList<>();
    for (Declarations.Observed observed : order) {
      Distribution distribution = observed.distribution();
      List<Expr> needed = new ArrayList<>(List.of(distribution.mean(), distribution.sd()));
      for (double x : new double[] {observed.observation().value(), distribution.mean().start()}) {
        distribution.cdf(
            x,
            expression -> {
              needed.add(expression);
              return expression.start();
            });
      }
      rootsNeeded.add(
          needed.stream()
              .mapToInt(
                  expression ->
                      rootOf.computeIfAbsent(
                          expression,
                          key -> {
                            roots.add(key);
                            return roots.size() - 1;
                          }))
              .toArray());
    }
    return Recording.of(layout.variables(), roots);
  }

  /** Returns the scores in {@link #order}; NaN where the states could not be found. */
  List<Scores> scores(WorkContext context) {
    // Chunks of a fixed size make the result the same on any number of threads.
    return context
        .map(
            "residuals",
            (order.size() + CHUNK - 1) / CHUNK,
            chunk -> {
              ModeFinder mode = new ModeFinder(objective, start);
              Evaluator evaluator = new Evaluator(moments).at(start);
              List<Scores> scores = new ArrayList<>();
              for (int k = chunk * CHUNK; k < Math.min(order.size(), (chunk + 1) * CHUNK); k++) {
                boolean found = find(mode, k);
                if (!found) {
                  mode = new ModeFinder(objective, start);
                  found = find(mode, k);
                }
                scores.add(
                    found
                        ? predict(k, mode, evaluator)
                        : new Scores(Double.NaN, Double.NaN, false));
              }
              return scores;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private boolean find(ModeFinder mode, int k) {
    for (int earlier = 0; earlier < k; earlier++) {
      mode.set(firstSwitch + earlier, 1);
    }
    for (int year = fit.years().first(); year <= order.get(k).cell().year(); year++) {
      mode.set(firstSwitch + order.size() + year - fit.years().first(), 1);
    }
    return mode.find(TOLERANCE);
  }

  private Scores predict(int k, ModeFinder mode, Evaluator evaluator) {
    int[] roots = rootsNeeded.get(k);
    int[] plan = evaluator.plan(new BitSet(), roots);
    double[] centre = mode.atMode(firstState + states);
    for (int i = firstState; i < centre.length; i++) {
      evaluator.set(i, centre[i]);
    }
    evaluator.run(plan);
    double[] slope = new double[states];
    SparseVector gradient = evaluator.gradient(roots[0]);
    for (int i = 0; i < gradient.indices.length; i++) {
      if (gradient.indices[i] >= firstState && gradient.indices[i] < centre.length) {
        slope[gradient.indices[i] - firstState] = gradient.values[i];
      }
    }
    double[] covariance = slope.clone();
    mode.factor().solve(covariance);
    double variance = 0;
    double fromDiffuse = 0;
    for (int i = 0; i < states; i++) {
      variance += slope[i] * covariance[i];
      fromDiffuse +=
          fit.declared().states.get(i).isDiffuse() ? Math.pow(covariance[i] / VAGUE_SD, 2) : 0;
    }
    Declarations.Observed observed = order.get(k);
    double x = observed.observation().value();
    double total = variance + Math.pow(evaluator.value(roots[1]), 2);
    double upper = (x - evaluator.value(roots[0])) / Math.sqrt(total);
    double lower = upper;
    if (!(observed.distribution() instanceof Normal)) {
      double sd = Math.sqrt(Math.max(variance, Double.MIN_NORMAL));
      DoubleFunction<Values> shifted =
          score -> {
            for (int index : gradient.indices) {
              if (index >= firstState && index < centre.length) {
                evaluator.set(index, centre[index] + score * covariance[index - firstState] / sd);
              }
            }
            evaluator.run(plan);
            return expression ->
                evaluator.value(
                    requireNonNull(
                        rootOf.get(expression), "a CDF must always ask for the same expressions"));
          };
      upper = score(observed.distribution(), x, shifted);
      lower =
          observed.distribution().isDiscrete()
              ? score(observed.distribution(), x - 1, shifted)
              : upper;
    }
    return new Scores(
        observed.observation().isCensored() || (x == 0 && observed.distribution().hasMassAtZero())
            ? Double.NEGATIVE_INFINITY
            : lower,
        upper,
        fromDiffuse > 0.3 * total);
  }

  /** Averages the CDF over the states, along the direction in which they move the mean. */
  private static double score(Distribution distribution, double x, DoubleFunction<Values> shifted) {
    double sum = 0;
    double weights = 0;
    for (int node = 0; node < NODES; node++) {
      double z = 12.0 * node / (NODES - 1) - 6;
      double weight = Math.exp(-z * z / 2);
      sum += weight * distribution.cdf(x, shifted.apply(z));
      weights += weight;
    }
    return Special.probit(Math.max(1e-15, Math.min(1 - 1e-15, sum / weights)));
  }
}
