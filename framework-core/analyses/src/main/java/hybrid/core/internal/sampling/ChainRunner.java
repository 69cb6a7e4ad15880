package hybrid.core.internal.sampling;

import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.engine.Optimiser;
import hybrid.core.internal.engine.Posterior;
import hybrid.core.internal.engine.Problem;
import hybrid.core.internal.engine.Solution;
import hybrid.core.internal.engine.Whitened;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.nuts.Chain;
import hybrid.core.internal.work.Progress;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs the chains of one fit, with a fixed preconditioner if the states have no single mode to
 * follow.
 */
final class ChainRunner {
  /** Unless their number is given, chains keep this many draws at a time until they pass. */
  static final int ROUND = 1000;

  private static final int ROUNDS = 4;

  /**
   * Chains that seem to need more rounds than this stop, and say so, rather than run on to fail.
   */
  private static final int HOPELESS = 2 * ROUNDS;

  private static final int MAX_DEPTH = 9;

  /** The mode of the states is checked at every so many draws. */
  private static final int MODE_CHECKS = 10;

  private final Fit fit;
  private final List<WeakPriors.Entry> priors;
  private final Sampling settings;
  private final long seed;
  private final WorkContext context;
  private final WorkContext quiet;
  private final Posterior optimum;

  /** The chains that are kept, what they say of each quantity, and why they fail if they do. */
  record Outcome(Chains chains, List<Contrast> contrasts, List<String> problems) {}

  ChainRunner(
      Fit fit, List<WeakPriors.Entry> priors, Sampling settings, long seed, WorkContext context) {
    this.fit = fit;
    this.priors = priors;
    this.settings = settings;
    this.seed = seed;
    this.context = context;
    quiet = WorkContext.quiet(context.catalog(), context.threads());
    optimum = optimum();
  }

  /** With the priors no parameter is at a boundary, so this optimum has curvature in them all. */
  private Posterior optimum() {
    Problem own = fit.layout.problem;
    Problem problem =
        new Problem(
            own.variables(),
            own.nll().minus(Expr.sum(priors.stream().map(WeakPriors.Entry::logDensity).toList())),
            own.errors(),
            own.sds(),
            own.fixed(),
            own.order());
    Objective objective = Objective.of(problem, null);
    for (double[] start :
        List.of(fit.layout.starts(Fitter.Parent.of(fit).values()), own.variables().starts())) {
      Solution found = Optimiser.minimise(objective, own.fixed(), start, context.threads());
      if (found.posterior() != null) {
        return found.posterior();
      }
    }
    throw refusal("with the weak priors added, the search for the posterior's mode failed");
  }

  Outcome run() {
    return run(true).or(() -> run(false)).orElseThrow();
  }

  /** Returns nothing if the preconditioner follows a mode that turns out to be one of several. */
  private Optional<Outcome> run(boolean follows) {
    List<Running> chains =
        IntStream.range(0, settings.chains()).mapToObj(c -> new Running(c, follows)).toList();
    int count = Objects.requireNonNullElse(settings.draws(), ROUND);
    for (int round = 1; ; round++) {
      int warmup = round == 1 ? settings.warmup() : 0;
      String label = round > 1 ? "more draws" : follows ? "sampling" : "sampling again";
      List<Chain.Course> courses;
      try (Progress progress =
          new Progress(context.err(), label, chains.size() * (warmup + count))) {
        courses =
            quiet.map(label, chains.size(), c -> chains.get(c).advance(warmup, count, progress));
      }
      if (chains.stream().anyMatch(chain -> chain.severalModes)) {
        return Optional.empty();
      }
      Outcome outcome =
          judged(new Chains(chains.stream().map(chain -> chain.draws).toList(), courses, follows));
      if (outcome.problems.isEmpty()
          || outcome.chains.divergences() > 0
          || settings.draws() != null
          || round == ROUNDS
          || Findings.drawsNeeded(outcome.chains, outcome.contrasts) > HOPELESS * ROUND) {
        return Optional.of(outcome);
      }
    }
  }

  private Outcome judged(Chains chains) {
    List<DrawnQuantity> quantities = DrawnQuantity.of(fit, chains);
    List<Contrast> contrasts =
        quiet.map("", quantities.size(), i -> Contrast.of(quantities.get(i)));
    return new Outcome(chains, contrasts, Findings.problems(chains, contrasts));
  }

  /** One chain, with what it has drawn so far. */
  private final class Running {
    private final Whitened density;
    private final Chain chain;
    private final List<double[]> draws = new ArrayList<>();
    private boolean severalModes;

    Running(int index, boolean follows) {
      density = new Whitened(optimum, follows);
      chain =
          Chain.start(density, priors.size(), MAX_DEPTH, WorkContext.random(seed, "chain", index))
              .orElseThrow(() -> refusal("no start near the posterior's mode has a density"));
    }

    Chain.Course advance(int warmup, int count, Progress progress) {
      if (warmup > 0) {
        chain.warmUp(warmup, priors.size(), settings.acceptance(), progress::step);
      }
      for (int i = 0; i < count && !severalModes; i++) {
        draws.add(density.variables(chain.draw()));
        severalModes = i % MODE_CHECKS == 0 && !density.hasOneMode();
        progress.step();
      }
      return chain.course();
    }
  }

  private InputException refusal(String why) {
    return fit.spec()
        .json()
        .refuse(
            "this fit cannot be sampled: "
                + why
                + ". Give the parameters that the data hardly determine a prior or a fixed value,"
                + " under \"parameters\".");
  }
}
