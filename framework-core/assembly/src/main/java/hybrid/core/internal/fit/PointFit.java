package hybrid.core.internal.fit;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.core.internal.engine.Problem;
import hybrid.core.internal.engine.Update;
import hybrid.core.internal.model.Name;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The converged estimates of one of a {@link FitSequence}'s fits. */
public final class PointFit {
  public final Template model;
  public final DataSet data;

  /** What is known of each parameter, as the last full fit had it. */
  final Map<Name, Problem.Fixed> parameters;

  /** The parameters that the last full fit found far out, and whether each was at a boundary. */
  final Map<Name, Boolean> far;

  final @Nullable Update search;
  private final Fit fit;

  PointFit(Template model, DataSet data, Fit full) {
    this.model = model;
    this.data = data;
    fit = full;
    search = null;
    parameters = new HashMap<>();
    far = new HashMap<>();
    double[] values = full.values();
    List<Problem.Fixed> fixed = full.layout.problem.fixed();
    for (int i = 0; i < fixed.size(); i++) {
      parameters.put(model.names.get(i), fixed.get(i));
      boolean atBoundary = full.solution.atBoundary().contains(i);
      if (atBoundary || Update.isFar(fixed.get(i), values[i])) {
        far.put(model.names.get(i), atBoundary);
      }
    }
  }

  PointFit(Template model, DataSet data, Update search, double[] start, PointFit earlier) {
    this.model = model;
    this.data = data;
    this.search = search;
    fit = new Fit(model.compiled.layout(), model.compiled.objective(), search.solution(), start);
    parameters = earlier.parameters;
    far = earlier.far;
  }

  /** Returns the estimates in their model, which may be shared and so hold other observations. */
  public Fit inModel() {
    return fit;
  }

  /** Returns whether the fit has its own model and its uncertainty. */
  public boolean isFull() {
    return search == null;
  }

  /** Returns a reported series in a year, or NaN. */
  public double value(String quantity, int year) {
    return fit.assembly().hasLikelihood()
        ? model.value(model.evaluate(fit.values()), quantity, year)
        : fit.value(quantity, year);
  }

  /** Returns the values by name. On a boundary the objective is level, so those are moved in. */
  Map<Name, Double> starts() {
    double[] values = fit.values();
    Map<Name, Double> starts = new HashMap<>(2 * model.names.size());
    for (int i = 0; i < model.names.size(); i++) {
      starts.put(model.names.get(i), values[i]);
    }
    far.forEach(
        (name, atBoundary) -> {
          Problem.Fixed parameter = requireNonNull(parameters.get(name));
          starts.computeIfPresent(
              name,
              (same, value) ->
                  atBoundary && Math.abs(value - parameter.typical()) > 1.5
                      ? parameter.typical() + Math.copySign(1.5, value - parameter.typical())
                      : value);
        });
    return starts;
  }
}
