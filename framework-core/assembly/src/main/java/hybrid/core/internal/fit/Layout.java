package hybrid.core.internal.fit;

import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.core.internal.engine.Problem;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.graph.Variables;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An assembled model as the engine's problem. Its variables are the estimated parameters, the
 * states, and then the inputs: observations first.
 */
public final class Layout {
  public final DeclaredModel assembly;
  public final List<Declarations.Parameter> estimated;

  /** Parameters that no density depends on. */
  public final List<Declarations.Parameter> dropped;

  public final Problem problem;

  /** Lays out the ordinary fit. */
  public static Layout of(DeclaredModel assembly, List<Declarations.Parameter> dropped) {
    return new Layout(assembly, dropped, List.of(), List.of(), Declarations.Term::logDensity);
  }

  /**
   * Lays out a model.
   *
   * @param latent observations to treat as random effects, after the states
   * @param extraInputs further variables that the densities use
   */
  public Layout(
      DeclaredModel assembly,
      List<Declarations.Parameter> dropped,
      List<Declarations.Observed> latent,
      List<Expr> extraInputs,
      Function<Declarations.Term, Expr> logDensity) {
    this.assembly = assembly;
    this.dropped = dropped;
    Declarations declared = assembly.declared();
    estimated =
        declared.parameters.stream()
            .filter(each -> !each.working().isConstant() && !dropped.contains(each))
            .toList();
    List<Expr> random = new ArrayList<>();
    List<Integer> years = new ArrayList<>();
    for (Declarations.State state : declared.states) {
      random.add(state.value());
      years.add(Objects.requireNonNullElse(state.name().key().year(), Integer.MAX_VALUE));
    }
    for (Declarations.Observed observed : latent) {
      random.add(observed.value());
      years.add(Integer.MIN_VALUE);
    }
    List<Expr> inputs = new ArrayList<>();
    declared.observations.forEach(observed -> inputs.add(observed.value()));
    latent.forEach(observed -> inputs.remove(observed.value()));
    inputs.addAll(extraInputs);
    dropped.forEach(parameter -> inputs.add(parameter.working()));
    List<Expr> densities = new ArrayList<>();
    List<Expr> errors = new ArrayList<>();
    List<Expr> sds = new ArrayList<>();
    declared.states.stream()
        .filter(Declarations.State::isDiffuse)
        .map(logDensity)
        .forEach(densities::add);
    for (Declarations.Term term : terms()) {
      densities.add(logDensity.apply(term));
      // A censored value has no error of its own, so its deviance residual stands in.
      boolean censored =
          term instanceof Declarations.Observed observed && observed.observation().isCensored();
      errors.add(
          censored
              ? term.logDensity().times(-2).plus(1e-12).sqrt()
              : term.value().minus(term.distribution().mean()));
      sds.add(censored ? Expr.of(1) : term.distribution().sd());
    }
    problem =
        new Problem(
            new Variables(
                estimated.stream().map(Declarations.Parameter::working).toList(), random, inputs),
            Expr.sum(densities).negated(),
            errors,
            sds,
            estimated.stream()
                .map(
                    each ->
                        new Problem.Fixed(
                            each.domain(),
                            each.typical(),
                            declared.cornered.contains(each.natural())))
                .toList(),
            IntStream.range(0, random.size())
                .boxed()
                .sorted(Comparator.comparing(years::get))
                .toList());
  }

  /** Returns everything that has a density. */
  public List<Declarations.Term> terms() {
    List<Declarations.Term> terms = new ArrayList<>(assembly.declared().sequence);
    terms.removeIf(term -> term.distribution() instanceof Diffuse);
    terms.addAll(assembly.declared().priors);
    return terms;
  }

  public Variables variables() {
    return problem.variables();
  }

  /**
   * Returns a variable's unit. It depends on the data, so values pass between models without it.
   */
  double unit(int variable) {
    return variable < estimated.size() ? estimated.get(variable).unit() : 1;
  }

  /**
   * Returns the names of the estimated parameters and the states, in the order of their variables.
   */
  public List<Name> names() {
    return Stream.concat(
            estimated.stream().map(Declarations.Parameter::name),
            assembly.declared().states.stream().map(Declarations.State::name))
        .toList();
  }

  /** Returns the starting values, with the given ones in place of the plugins'. */
  public double[] starts(Map<Name, Double> given) {
    double[] values = variables().starts();
    List<Name> names = given.isEmpty() ? List.of() : names();
    for (int i = 0; i < names.size(); i++) {
      Double value = given.get(names.get(i));
      if (value != null) {
        values[i] = value / unit(i);
      }
    }
    return values;
  }

  /**
   * As {@link #starts}, but each other random effect starts at its mean, given those before it. A
   * process with a tiny sd has no mode that can be found from further away.
   */
  public double[] startsAtMeans(Map<Name, Double> given) {
    return atMeans(starts(given), given);
  }

  /** Moves the random effects that are not given to their means, in values of all the variables. */
  double[] atMeans(double[] values, Map<Name, Double> given) {
    List<Name> names = names();
    Assignment known = new Assignment();
    IdentityHashMap<Expr, Integer> open = new IdentityHashMap<>();
    for (int i = 0; i < values.length; i++) {
      boolean random = i >= estimated.size() && i < estimated.size() + variables().random().size();
      if (random && (i >= names.size() || !given.containsKey(names.get(i)))) {
        open.put(variables().get(i), i);
      } else {
        known.set(variables().get(i), values[i]);
      }
    }
    for (Declarations.Term term : terms()) {
      Integer index = open.get(term.value());
      double mean = index == null ? Double.NaN : known.of(term.distribution().mean());
      if (index != null && Double.isFinite(mean)) {
        values[index] = mean;
        known.set(term.value(), mean);
      }
    }
    return values;
  }
}
