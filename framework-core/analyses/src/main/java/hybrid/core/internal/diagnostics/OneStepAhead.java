package hybrid.core.internal.diagnostics;

import static java.util.Objects.requireNonNull;

import hybrid.api.internal.Special;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.math.Values;
import hybrid.core.internal.engine.Filter;
import hybrid.core.internal.engine.Steps;
import hybrid.core.internal.engine.Window;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The distribution of each observation given those before it (Thygesen et al. 2017), at the fitted
 * parameters. A {@link Filter} finds the states, by the Laplace approximation, from the
 * observations before each.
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
   * A step of the filter is whole years, with at least this many observations to repay compiling
   * it.
   */
  private static final int STEP_SIZE = 20;

  /** The earlier steps that the filter keeps exact. With two, a stock's collapse shows the cut. */
  private static final int LAG = 4;

  private static final int NODES = 121;
  private static final Scores NOT_FOUND = new Scores(Double.NaN, Double.NaN, false);

  final List<Declarations.Observed> order;
  private final double[] values;
  private final Recording recording;
  private final Filter filter;
  private final IdentityHashMap<Expr, Integer> rootOf = new IdentityHashMap<>();
  private final List<int[]> rootsNeeded = new ArrayList<>();

  /** Where each step starts in the order, and where the last ends. */
  private final int[] bounds;

  private final Queue<Evaluator> idle = new ConcurrentLinkedQueue<>();

  OneStepAhead(Fit fit) {
    order =
        fit.declared().observations.stream()
            .sorted(Comparator.comparingInt(each -> each.cell().year()))
            .toList();
    values = fit.values();
    bounds = bounds(order);
    List<Expr> roots = new ArrayList<>();
    order.forEach(observed -> roots.add(observed.logDensity()));
    int[] densities = new int[fit.declared().states.size()];
    for (int i = 0; i < densities.length; i++) {
      Declarations.State state = fit.declared().states.get(i);
      densities[i] = state.isDiffuse() ? Steps.DIFFUSE : roots.size();
      if (!state.isDiffuse()) {
        roots.add(state.logDensity());
      }
    }
    addMoments(roots);
    recording = Recording.of(fit.layout.variables(), roots);
    int[][] observations = new int[bounds.length - 1][];
    int[][] read = new int[observations.length][];
    Arrays.setAll(observations, step -> IntStream.range(bounds[step], bounds[step + 1]).toArray());
    Arrays.setAll(
        read,
        step ->
            Arrays.stream(observations[step])
                .flatMap(k -> Arrays.stream(rootsNeeded.get(k)))
                .toArray());
    filter =
        new Filter(
            new Steps(recording, fit.layout.estimated.size(), densities, observations, read),
            values,
            LAG);
  }

  private static int[] bounds(List<Declarations.Observed> order) {
    IntStream.Builder bounds = IntStream.builder().add(0);
    for (int k = 1, from = 0; k <= order.size(); k++) {
      if (k == order.size()
          || (k - from >= STEP_SIZE
              && order.get(k).cell().year() > order.get(k - 1).cell().year())) {
        bounds.add(k);
        from = k;
      }
    }
    return bounds.build().toArray();
  }

  /** Adds each distribution's mean and sd, and whatever else its CDF asks for. */
  private void addMoments(List<Expr> roots) {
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
  }

  /** Returns the scores in {@link #order}; NaN where the states could not be found. */
  List<Scores> scores(WorkContext context) {
    return context.map("residuals", bounds.length - 1, this::scoresOf).stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Scores> scoresOf(int step) {
    Evaluator evaluator =
        Objects.requireNonNullElseGet(idle.poll(), () -> new Evaluator(recording).at(values));
    List<Scores> scores = scoresOf(step, filter.window(step), evaluator);
    if (scores.contains(NOT_FOUND)) {
      scores = scoresOf(step, filter.exact(step), evaluator);
    }
    idle.add(evaluator);
    return scores;
  }

  private List<Scores> scoresOf(int step, Window window, Evaluator evaluator) {
    Map<Integer, Integer> places = new HashMap<>();
    Arrays.stream(window.variables).forEach(variable -> places.put(variable, places.size()));
    return IntStream.range(bounds[step], bounds[step + 1])
        .mapToObj(
            k -> window.find(k - bounds[step]) ? predict(k, window, places, evaluator) : NOT_FOUND)
        .toList();
  }

  /** Predicts an observation. The places are those of the states' variables in the window. */
  private Scores predict(int k, Window window, Map<Integer, Integer> places, Evaluator evaluator) {
    int[] roots = rootsNeeded.get(k);
    int[] plan = evaluator.plan(new BitSet(), roots);
    double[] centre = window.centre();
    for (int i = 0; i < centre.length; i++) {
      evaluator.set(window.variables[i], centre[i]);
    }
    evaluator.run(plan);
    double[] slope = new double[centre.length];
    SparseVector gradient = evaluator.gradient(roots[0]);
    int[] moving =
        Arrays.stream(gradient.indices)
            .map(variable -> places.getOrDefault(variable, -1))
            .toArray();
    for (int i = 0; i < moving.length; i++) {
      if (moving[i] >= 0) {
        slope[moving[i]] = gradient.values[i];
      }
    }
    double[] covariance = window.covariances(slope);
    double variance = 0;
    for (int i = 0; i < slope.length; i++) {
      variance += slope[i] * covariance[i];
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
            for (int i : moving) {
              if (i >= 0) {
                evaluator.set(window.variables[i], centre[i] + score * covariance[i] / sd);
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
        window.fromDiffuse(covariance) > 0.3 * total);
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
