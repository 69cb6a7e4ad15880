package hybrid.core.internal.fit;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import hybrid.api.data.DataSet;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.engine.Problem;
import hybrid.core.internal.engine.Update;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.spec.Spec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fits one spec to data that grow year by year, in many replicates and on several threads. Each fit
 * is an {@link Update} of the one before. A full fit is made at first, if an update fails, and if a
 * parameter goes so far out that its boundary must be examined.
 *
 * <p>What is kept between replicates only saves work: no estimate depends on it in any digit.
 */
public final class FitSequence {
  private static final int MOST_KEPT = 64;

  private final Fitter fitter;
  private final Spec spec;
  private final Cache<DataSet, Supplier<Optional<PointFit>>> firstFits =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(2).build();

  /** How often data of each shape have come, by its hash. */
  private final Cache<Integer, Integer> met =
      CacheBuilder.newBuilder().maximumSize(50L * MOST_KEPT).build();

  private final Cache<DataSet, Template> templates =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_KEPT).softValues().build();
  private final Cache<Integer, Objective> structures =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MOST_KEPT).softValues().build();

  public FitSequence(Catalog catalog, Spec spec) {
    fitter = new Fitter(catalog, 1);
    this.spec = spec;
  }

  /** Fits from the plugins' starts. Replicates with the same data share the result. */
  public Optional<PointFit> first(DataSet data) {
    return firstFits
        .asMap()
        .computeIfAbsent(
            data,
            key ->
                Suppliers.memoize(
                    () -> {
                      Template model = own(data, false);
                      return converged(model, data, fitter.fit(model.compiled));
                    }))
        .get();
  }

  /** Fits from an earlier fit. It is empty if no search converges. */
  public Optional<PointFit> next(DataSet data, PointFit earlier) {
    Map<Name, Double> starts = earlier.starts();
    Template model = modelOf(data);
    double[] start = model.start(data, starts);
    if (model.isShared() && Arrays.stream(start, 0, model.names.size()).anyMatch(Double::isNaN)) {
      model = own(data, false);
      start = model.start(data, starts);
    }
    Optional<PointFit> quick = update(model, data, start, earlier);
    return quick.isPresent() ? quick : full(data, starts);
  }

  /** Returns the same fit with its own model and its uncertainty, if it passes as a full fit. */
  public Optional<PointFit> full(PointFit fit) {
    return fit.isFull() ? Optional.of(fit) : full(fit.data, fit.inModel().valuesByName());
  }

  private Optional<PointFit> full(DataSet data, Map<Name, Double> starts) {
    Template model = own(data, false);
    return converged(model, data, fitter.refit(model.compiled, model.start(data, starts)));
  }

  private static Optional<PointFit> converged(Template model, DataSet data, Fit fit) {
    return fit.converged() ? Optional.of(new PointFit(model, data, fit)) : Optional.empty();
  }

  private static Optional<PointFit> update(
      Template model, DataSet data, double[] start, PointFit earlier) {
    Layout layout = model.compiled.layout();
    List<Name> names = model.names.subList(0, layout.estimated.size());
    List<Problem.Fixed> fixed =
        IntStream.range(0, names.size())
            .mapToObj(
                i -> earlier.parameters.getOrDefault(names.get(i), layout.problem.fixed().get(i)))
            .toList();
    if (names.isEmpty()
        || fixed.stream().anyMatch(Problem.Fixed::cornered)
        || !earlier.parameters.keySet().containsAll(names)) {
      return Optional.empty();
    }
    boolean same =
        earlier.model.names.subList(0, earlier.inModel().layout.estimated.size()).equals(names);
    return Update.search(model.compiled.objective(), fixed, start, same ? earlier.search : null)
        .filter(
            found ->
                IntStream.range(0, names.size())
                    .noneMatch(
                        i ->
                            Update.isFar(fixed.get(i), found.point.fixed[i])
                                && !earlier.far.containsKey(names.get(i))))
        .map(found -> new PointFit(model, data, found, start, earlier))
        .filter(found -> !model.rejects(found.inModel().values()));
  }

  /** A shape that comes for the second time gets a template, unless that was tried in vain. */
  private Template modelOf(DataSet data) {
    DataSet shape = ObservedValues.map(data, value -> 1);
    Template kept = templates.getIfPresent(shape);
    if (kept != null) {
      return kept.isShared() ? kept : own(data, false);
    }
    boolean again = met.asMap().merge(shape.hashCode(), 1, Integer::sum) > 1;
    Template model = own(data, again);
    if (again) {
      templates.put(shape, model);
    }
    return model;
  }

  private Template own(DataSet data, boolean shared) {
    DeclaredModel assembly =
        ModelBuilder.assemble(fitter.catalog(), spec, data, ModelBuilder.Purpose.REFIT);
    int size = assembly.declared().sequence.size();
    Template model = new Template(assembly, structures.getIfPresent(size), shared);
    structures.put(size, model.compiled.objective());
    return model;
  }
}
