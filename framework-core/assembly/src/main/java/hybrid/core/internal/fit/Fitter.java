package hybrid.core.internal.fit;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.engine.Optimiser;
import hybrid.core.internal.engine.Solution;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.spec.Spec;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits specs to data.
 *
 * @param threads how many threads one fit may use
 * @param structures compiled models by their size, if they are kept for later fits
 */
public record Fitter(
    Catalog catalog, int threads, @Nullable Map<List<Integer>, Objective> structures) {
  private static final int MOST_STRUCTURES = 32;
  private static final int RETRIES = 3;

  /** With fewer states than this, searches are cheap enough to try more of them. */
  private static final int SMALL_MODEL = 400;

  /** A model that is ready to fit. */
  public record Compiled(Layout layout, Objective objective) {}

  /** What a fit hands to related fits: its solution, and its compiled structure. */
  public record Parent(Map<Name, Double> values, Objective objective) {
    public static Parent of(Fit fit) {
      Map<Name, Double> values = fit.valuesByName();
      // On a boundary the objective is level, and a search that starts there would stay.
      for (int index : fit.solution.atBoundary()) {
        Declarations.Parameter parameter = fit.layout.estimated.get(index);
        values.compute(
            parameter.name(),
            (name, value) ->
                parameter.typical()
                    + Math.copySign(1.5, requireNonNull(value) - parameter.typical()));
      }
      return new Parent(values, fit.objective);
    }
  }

  public Fitter(Catalog catalog, int threads) {
    this(catalog, threads, null);
  }

  /**
   * Returns a fitter for replicates, in which each peel has the structure that it had in the
   * replicate before.
   */
  public static Fitter forReplicates(Catalog catalog) {
    return new Fitter(catalog, 1, new ConcurrentHashMap<>());
  }

  public Fit fit(Spec spec, DataSet data) {
    return fit(compile(ModelBuilder.assemble(catalog, spec, data, ModelBuilder.Purpose.FIT), null));
  }

  /** Rebuilds a model from a changed spec or data, and fits it from its parent's solution. */
  public Fit refit(Spec spec, DataSet data, Parent parent) {
    DeclaredModel assembly = ModelBuilder.assemble(catalog, spec, data, ModelBuilder.Purpose.REFIT);
    List<Integer> size =
        List.of(assembly.declared().parameters.size(), assembly.declared().sequence.size());
    Compiled model =
        compile(
            assembly,
            structures == null
                ? parent.objective()
                : structures.getOrDefault(size, parent.objective()));
    if (structures != null
        && (structures.size() < MOST_STRUCTURES || structures.containsKey(size))) {
      structures.put(size, model.objective());
    }
    return refit(model, model.layout().starts(parent.values()));
  }

  /** Fits from the given values, and from the plugins' starts if that fails. */
  Fit refit(Compiled model, double[] start) {
    Fit warm = from(model, start);
    return warm.converged() ? warm : better(warm, fit(model));
  }

  /** Compiles a model, without the parameters that no density depends on. */
  public static Compiled compile(DeclaredModel assembly, @Nullable Objective related) {
    Layout all = Layout.of(assembly, List.of());
    Objective objective = Objective.of(all.problem, related);
    boolean[] used = objective.usedVariables();
    List<Declarations.Parameter> dropped =
        IntStream.range(0, all.estimated.size())
            .filter(i -> !used[i])
            .mapToObj(all.estimated::get)
            .toList();
    if (dropped.isEmpty()) {
      return new Compiled(all, objective);
    }
    assembly
        .declared()
        .notes
        .add(
            "no data bear on these parameters, which are dropped: "
                + dropped.stream()
                    .map(each -> each.name().toString())
                    .collect(Collectors.joining(", ")));
    Layout kept = Layout.of(assembly, dropped);
    return new Compiled(kept, Objective.of(kept.problem, related));
  }

  /** Fits from the plugins' starts, and from a few others if that fails. */
  public Fit fit(Compiled model) {
    double[] start = model.layout().variables().starts();
    Fit best = from(model, start);
    Random random = new Random(1);
    int retries =
        model.layout().assembly.declared().states.size() < SMALL_MODEL ? 3 * RETRIES : RETRIES;
    for (int retry = 0; retry < retries && !best.converged(); retry++) {
      best = better(best, from(model, scattered(model.layout(), start, 0.5, random)));
    }
    return best;
  }

  /** Makes one search from the given values. */
  public Fit from(Compiled model, double[] start) {
    Solution solution =
        Optimiser.minimise(model.objective(), model.layout().problem.fixed(), start, threads);
    Fit fit = new Fit(model.layout(), model.objective(), solution, start);
    // Holding a parameter at a boundary would give narrow intervals to a size that is arbitrary.
    return fit.converged() && (StockSize.isArbitrary(fit) || fit.rejection().isPresent())
        ? new Fit(model.layout(), model.objective(), solution.rejected(), start)
        : fit;
  }

  /** Returns the values with normal noise on each fixed effect's working scale. */
  public static double[] scattered(
      Layout layout, double[] values, double sd, RandomGenerator random) {
    double[] moved = values.clone();
    for (int i = 0; i < layout.estimated.size(); i++) {
      moved[i] += sd * random.nextGaussian();
    }
    return moved;
  }

  /** Prefers a converged fit, unless the other has found that a clearly better region exists. */
  private static Fit better(Fit first, Fit second) {
    if (!first.hasEstimates()) {
      return second.hasEstimates() ? second : first;
    }
    boolean firstIsStationary = first.maxGradient() < Optimiser.CONVERGED;
    if (second.converged()) {
      return firstIsStationary && first.nll() < second.nll() - 0.01 ? first : second;
    }
    return second.nll() < first.nll() - 0.01 ? second : first;
  }
}
