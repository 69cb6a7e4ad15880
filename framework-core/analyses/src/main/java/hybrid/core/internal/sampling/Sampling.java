package hybrid.core.internal.sampling;

import hybrid.api.settings.Setting;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.work.WorkContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings of a run of the no-U-turn sampler over a fit's parameters and states. */
public record Sampling(
    @Setting(value = "The number of chains.", byDefault = "4", positive = true) int chains,
    @Setting(
            value =
                "The draws that each chain keeps. Without it, 1,000, and up to 4,000 if the checks"
                    + " need them.",
            positive = true)
        @Nullable Integer draws,
    @Setting(value = "The transitions that tune each chain.", byDefault = "200", positive = true)
        int warmup,
    @Setting(value = "The rate of acceptance to tune for.", byDefault = "0.8") double acceptance,
    @Setting(value = "Whether draws.csv has the states too.", byDefault = "false") boolean states) {
  /** The files that a run writes. */
  public static final List<String> FILES =
      List.of(
          "sampling.json",
          "posterior.csv",
          "chains.csv",
          "sampling-priors.csv",
          "draws.csv",
          "traces.csv");

  private static final int FEWEST = 20;
  private static final int MOST_DRAWS = 200_000;

  public Sampling {
    int kept = draws == null ? ChainRunner.ROUND : draws;
    if (kept < FEWEST || warmup < FEWEST) {
      throw new IllegalArgumentException(
          "a chain needs at least %d draws and as many of warm-up, not %d and %d. Ask for more."
              .formatted(FEWEST, kept, warmup));
    }
    if ((long) chains * kept > MOST_DRAWS) {
      throw new IllegalArgumentException(
          "%d chains of %d draws are past the limit of %d draws in all. Ask for fewer."
              .formatted(chains, kept, MOST_DRAWS));
    }
    if (!(acceptance >= 0.5 && acceptance < 1)) {
      throw new IllegalArgumentException(
          "\"acceptance\" is " + acceptance + ". Give a rate from 0.5 to under 1, such as 0.95.");
    }
  }

  public static Sampling read(Json json) {
    return RecordShape.read(Sampling.class, json);
  }

  /** Returns the fit with the draws of {@link #run}, for which the results are already known. */
  public Fit again(Fit fit, long seed, WorkContext context) {
    return fit.withDraws(
        new ChainRunner(fit, WeakPriors.of(fit), this, seed, context).run().chains().pooled());
  }

  /**
   * As {@link #run}, but refuses draws that fail their checks, and writes no table of the draws.
   */
  public Fit trusted(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    List<WeakPriors.Entry> priors = WeakPriors.of(fit);
    ChainRunner.Outcome run = new ChainRunner(fit, priors, this, seed, context).run();
    if (!run.problems().isEmpty()) {
      throw fit.spec()
          .json()
          .refuse("its posterior draws cannot be trusted. " + String.join(" ", run.problems()));
    }
    new SamplingFiles(fit, priors, this, run).addSummariesTo(into);
    return fit.withDraws(run.chains().pooled());
  }

  /** Samples, and returns the same fit with the draws in place of its normal approximation. */
  public Fit run(Fit fit, long seed, WorkContext context, AnalysisResults into) {
    List<WeakPriors.Entry> priors = WeakPriors.of(fit);
    ChainRunner.Outcome run = new ChainRunner(fit, priors, this, seed, context).run();
    new SamplingFiles(fit, priors, this, run).addTo(into);
    return fit.withDraws(run.chains().pooled());
  }
}
