package hybrid.core.internal.fit;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataSet;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.slots.Estimator;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.engine.Point;
import hybrid.core.internal.engine.Posterior;
import hybrid.core.internal.engine.Solution;
import hybrid.core.internal.engine.StateBlock;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.SparseVector;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.spec.Spec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A model and where its search ended, converged or not. */
public final class Fit {
  public final Layout layout;
  public final Objective objective;
  public final Solution solution;
  private final double[] values;
  private @Nullable List<Estimate> series;
  private List<double[]> draws = List.of();

  Fit(Layout layout, Objective objective, Solution solution, double[] start) {
    this.layout = layout;
    this.objective = objective;
    this.solution = solution;
    values = start.clone();
    Point point = solution.point();
    if (point != null) {
      System.arraycopy(point.fixed, 0, values, 0, point.fixed.length);
      System.arraycopy(point.states, 0, values, point.fixed.length, point.states.length);
    }
  }

  public DeclaredModel assembly() {
    return layout.assembly;
  }

  public Declarations declared() {
    return layout.assembly.declared();
  }

  public Spec spec() {
    return layout.assembly.spec();
  }

  public DataSet data() {
    return layout.assembly.data().raw();
  }

  public Span years() {
    return layout.assembly.data().fittedYears();
  }

  public boolean converged() {
    return solution.converged();
  }

  /** Returns whether the search got far enough to have any estimates. */
  public boolean hasEstimates() {
    return solution.point() != null;
  }

  /** Returns the negative log marginal likelihood, or NaN if there is none. */
  public double nll() {
    Point point = solution.point();
    return point == null || !assembly().hasLikelihood() ? Double.NaN : point.nll;
  }

  /**
   * Returns log det(2 pi V) for the diffuse states' covariance V, or NaN without convergence. Added
   * to 2 nll, it turns the integral over those states into the maximum over them.
   */
  public double diffuseLogDet() {
    List<Declarations.State> states = declared().states;
    return converged() && assembly().hasLikelihood()
        ? StateBlock.logDeterminant(
            objective,
            values,
            IntStream.range(0, states.size()).filter(i -> states.get(i).isDiffuse()).toArray())
        : Double.NaN;
  }

  public double maxGradient() {
    Point point = solution.point();
    return point == null ? Double.NaN : point.maxGradient();
  }

  public Posterior posterior() {
    return requireNonNull(solution.posterior(), "the fit did not converge");
  }

  /** Returns this fit with draws of its parameters and states in place of the normal ones. */
  public Fit withDraws(List<double[]> posteriorDraws) {
    Fit sampled = new Fit(layout, objective, solution, values);
    sampled.draws = posteriorDraws;
    return sampled;
  }

  /** Returns whether uncertainty is carried by draws from the posterior. */
  public boolean isSampled() {
    return !draws.isEmpty();
  }

  /** Returns a source of joint draws of all variables, for one thread. */
  public Function<RandomGenerator, double[]> sampler() {
    if (!isSampled()) {
      return posterior().sampler(true);
    }
    return random -> {
      double[] draw = draws.get(random.nextInt(draws.size()));
      double[] all = values.clone();
      System.arraycopy(draw, 0, all, 0, draw.length);
      return all;
    };
  }

  /** Returns every variable's value. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the working value of each estimated parameter, times its unit, and each state. */
  public Map<Name, Double> valuesByName() {
    List<Name> names = layout.names();
    Map<Name, Double> byName = new HashMap<>(2 * names.size());
    for (int i = 0; i < names.size(); i++) {
      byName.put(names.get(i), values[i] * layout.unit(i));
    }
    return byName;
  }

  /** Returns a variable's standard error on its working scale, or NaN. */
  public double standardError(int variable) {
    double variance = converged() ? posterior().variance(variable) : 0;
    return variance > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  /** Evaluates expressions of this model at the estimates. Recording marks them, hence the lock. */
  public synchronized Evaluator evaluate(List<Expr> expressions) {
    return new Evaluator(Recording.of(layout.variables(), expressions)).at(values);
  }

  /** Returns the series over years: SSB, biomass and the like. */
  public synchronized List<Estimate> series() {
    if (series == null) {
      series = estimates(Estimate::isSeries);
    }
    return series;
  }

  public Optional<Estimate> series(String quantity, int year) {
    return series().stream()
        .filter(each -> each.year() == year && each.quantity().equals(quantity))
        .findFirst();
  }

  /** Returns one value of a series without the cost of its standard error; NaN if there is none. */
  public synchronized double value(String quantity, int year) {
    if (series != null || !assembly().hasLikelihood()) {
      return series(quantity, year).map(Estimate::value).orElse(Double.NaN);
    }
    return reported(quantity, year)
        .map(expression -> evaluate(List.of(expression)).value(0))
        .orElse(Double.NaN);
  }

  public Optional<Expr> reported(String quantity, int year) {
    return declared().reported(Key.of(quantity).inYear(year));
  }

  /**
   * Returns the reported quantities with the chosen keys. One that rests on a dropped parameter is
   * left out.
   */
  public List<Estimate> estimates(Predicate<Key> chosen) {
    List<Estimate> estimates = new ArrayList<>();
    for (Estimator.Value value : declared().estimates) {
      Key key = Key.of(value.quantity()).inYear(value.year());
      if (chosen.test(key)) {
        estimates.add(
            Estimate.lognormal(new Name("estimator", key), value.estimate(), value.logSe()));
      }
    }
    List<Declarations.Report> reports =
        declared().reports.stream()
            .filter(report -> hasEstimates() && chosen.test(report.name().key()))
            .toList();
    Evaluator evaluator = evaluate(reports.stream().map(Declarations.Report::value).toList());
    for (int k = 0; k < reports.size(); k++) {
      SparseVector gradient = evaluator.gradient(k);
      if (gradient.indices.length == 0
          || gradient.indices[gradient.indices.length - 1]
              < values.length - layout.dropped.size()) {
        double value = evaluator.value(k);
        double logSe =
            converged() && value > 0
                ? Math.sqrt(posterior().variance(gradient)) / value
                : Double.NaN;
        Name name = reports.get(k).name();
        estimates.add(
            reports.get(k).isProportion()
                ? Estimate.proportion(name, value, logSe)
                : Estimate.lognormal(name, value, logSe));
      }
    }
    return estimates;
  }

  /** Returns why an option rejects these estimates, if one does. */
  Optional<String> rejection() {
    if (declared().rejections.isEmpty()) {
      return Optional.empty();
    }
    Evaluator evaluator = evaluate(List.copyOf(declared().rejections.keySet()));
    List<String> problems = List.copyOf(declared().rejections.values());
    return IntStream.range(0, problems.size())
        .filter(k -> evaluator.value(k) > 0)
        .mapToObj(problems::get)
        .findFirst();
  }
}
