package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Observation;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The recorded distributions of an operating model's later observations, by step. It is immutable.
 */
final class Observations {
  /**
   * An observation, or a state that only observations need, with the roots that drawing it takes.
   * The first is its mean.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Draw(Declarations.Term term, int variable, int[] roots, int[] plan) {}

  /** A cell of the data, which is a root or a function of one. */
  record Output(Cell cell, int index, int root, DoubleUnaryOperator toData) {}

  /**
   * One year's work.
   *
   * @param plan the nodes to compute after the draws
   * @param share the root of the reported share that the catch likelihoods imply: -1 if it is 1,
   *     and {@link #AS_FITTED} if they have bounds
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(List<Draw> draws, List<Output> outputs, int[] plan, int share) {}

  static final int AS_FITTED = -2;

  final List<Step> steps = new ArrayList<>();
  final Map<Cell, Integer> indexOf = new HashMap<>();
  final IdentityHashMap<Expr, Integer> rootOf = new IdentityHashMap<>();
  final IdentityHashMap<Expr, Integer> variableOf = new IdentityHashMap<>();
  final Recording recording;
  final double[] start;

  /** The variables that are taken from the stock. */
  final int[] shared;

  private final List<Expr> roots = new ArrayList<>();
  private final IdentityHashMap<Declarations.Term, int[]> needs = new IdentityHashMap<>();
  private final List<List<Declarations.Term>> terms = new ArrayList<>();
  private final List<Map<Cell, Output>> outputs = new ArrayList<>();
  private final ObservedFuture future;
  private final int base;

  Observations(Fit fit, OpenProjection projection, ObservedFuture future) {
    this.future = future;
    base = projection.baseYear();
    Layout layout = projection.layout();
    Declarations declared = layout.assembly.declared();
    start = layout.variables().starts();
    IntStream.range(0, start.length).forEach(i -> variableOf.put(layout.variables().get(i), i));
    for (int year = base; year <= future.calendar.end + 1; year++) {
      terms.add(new ArrayList<>());
      outputs.add(new LinkedHashMap<>());
    }
    Set<Cell> real = new HashSet<>(fit.declared().derived.keySet());
    fit.declared().observations.forEach(observed -> real.add(observed.cell()));
    declared.sequence.forEach(term -> add(term, real));
    declared.derived.forEach(
        (cell, value) -> {
          if (!real.contains(cell)) {
            output(cell, value, x -> x);
          }
        });
    addCovariates(layout.assembly);
    int[] shares =
        IntStream.range(0, terms.size())
            .map(
                step ->
                    outputs.get(step).keySet().stream()
                            .anyMatch(cell -> cell.kind() == Cell.Kind.LANDINGS_LOWER)
                        ? AS_FITTED
                        : Optional.ofNullable(declared.laterShares.get(base + step))
                            .map(this::root)
                            .orElse(-1))
            .toArray();
    recording = Recording.of(layout.variables(), roots);
    Evaluator evaluator = new Evaluator(recording);
    BitSet done = new BitSet();
    for (int step = 0; step < terms.size() - 1; step++) {
      List<Draw> draws =
          terms.get(step).stream()
              .map(
                  term ->
                      new Draw(
                          term,
                          requireNonNull(variableOf.get(term.value())),
                          requireNonNull(needs.get(term)),
                          evaluator.plan(done, requireNonNull(needs.get(term)))))
              .toList();
      List<Output> cells = List.copyOf(outputs.get(step).values());
      steps.add(
          new Step(
              draws,
              cells,
              evaluator.plan(
                  done,
                  IntStream.concat(
                          cells.stream().mapToInt(Output::root), IntStream.of(shares[step]))
                      .filter(root -> root >= 0)
                      .toArray()),
              shares[step]));
    }
    boolean[] used = recording.usedVariables();
    needs.keySet().forEach(term -> used[requireNonNull(variableOf.get(term.value()))] = false);
    shared = IntStream.range(0, used.length).filter(i -> used[i]).toArray();
  }

  private void add(Declarations.Term term, Set<Cell> real) {
    if (term instanceof Declarations.Observed observed && !real.contains(observed.cell())) {
      draw(term, step(observed.cell()));
      Observation observation = observed.observation();
      if (observation.scale().equals(Observation.PLAIN)) {
        output(observed.cell(), term.value(), x -> x);
      } else if (observation.scale().equals(Observation.LOG)) {
        output(observed.cell(), term.value(), x -> x < observation.limit() ? 0 : Math.exp(x));
      }
    } else if (term instanceof Declarations.State state && !future.draws(state.name())) {
      if (state.isDiffuse()) {
        throw new InputException(
            state.name().source(),
            state.name()
                + " is diffuse, and only later observations need it, so it cannot be drawn. The"
                + " plugin must give it a distribution.");
      }
      draw(term, step(Objects.requireNonNullElse(state.name().key().year(), base)));
    }
  }

  /**
   * A covariate that is drawn is known as it turned out. One whose future is set is observed about
   * that.
   */
  private void addCovariates(DeclaredModel model) {
    for (Declarations.State state : model.declared().states) {
      Key key = state.name().key();
      Integer year = key.year();
      if (state.name().source().equals("covariates") && year != null) {
        output(new Cell(Cell.Kind.COVARIATE, key.name(), year, null, ""), state.value(), x -> x);
      }
    }
    for (Declarations.Observed observed : model.declared().observations) {
      Cell cell = observed.cell();
      SortedMap<Integer, Double> set = future.setCovariates.get(cell.source());
      if (cell.kind() == Cell.Kind.COVARIATE
          && set != null
          && cell.year() > future.calendar.lastFitted) {
        if (!observed.observation().scale().equals(Observation.PLAIN)) {
          throw Future.refuse(
              "covariates",
              cell.source()
                  + " is not observed on its own scale, so its future cannot be set. Remove it.");
        }
        output(
            cell,
            observed
                .value()
                .minus(observed.distribution().mean())
                .plus(requireNonNull(set.get(cell.year()))),
            x -> x);
      }
    }
  }

  private int step(Cell cell) {
    return step(future.yearsSeen.getOrDefault(cell, cell.year()));
  }

  private int step(int year) {
    return Math.max(0, Math.min(terms.size() - 1, year - base));
  }

  private void draw(Declarations.Term term, int step) {
    Set<Integer> needed = new LinkedHashSet<>(List.of(root(term.distribution().mean())));
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      term.distribution()
          .draw(
              random,
              expression -> {
                needed.add(root(expression));
                return expression.start();
              });
    }
    // A count among no fish does not ask for its probability, and the stand-ins may leave none.
    if (term.distribution().isDiscrete()) {
      term.distribution()
          .draw(
              random,
              expression -> {
                needed.add(root(expression));
                return Math.abs(expression.start()) < 1 ? 1 : expression.start();
              });
    }
    needs.put(term, needed.stream().mapToInt(Integer::intValue).toArray());
    terms.get(step).add(term);
  }

  private void output(Cell cell, Expr value, DoubleUnaryOperator toData) {
    indexOf.putIfAbsent(cell, indexOf.size());
    outputs
        .get(step(cell))
        .put(cell, new Output(cell, requireNonNull(indexOf.get(cell)), root(value), toData));
  }

  private int root(Expr expression) {
    return rootOf.computeIfAbsent(
        expression,
        key -> {
          roots.add(key);
          return roots.size() - 1;
        });
  }
}
