package hybrid.core.internal.run;

import hybrid.api.data.InputException;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.Assuming;
import hybrid.core.internal.advice.LongTermAdvice;
import hybrid.core.internal.advice.NamedPoints;
import hybrid.core.internal.advice.Projection;
import hybrid.core.internal.advice.Status;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.diagnostics.Jitter;
import hybrid.core.internal.diagnostics.LeaveOut;
import hybrid.core.internal.diagnostics.Profile;
import hybrid.core.internal.diagnostics.Residuals;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.diagnostics.SelfTest;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.sampling.Sampling;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The analyses that follow each fit, as JSON, so that the plan can be stored and shipped. Its keys
 * are "seed" and one for each analysis, which holds that analysis's settings.
 */
public record Plan(Json json) {
  public static final long DEFAULT_SEED = 1;
  public static final Plan FIT_ONLY = new Plan(Json.object());

  public Plan with(String key, Object value) {
    return new Plan(json.with(key, value));
  }

  public long seed() {
    return json.find("seed").map(Json::integer).map(Long::valueOf).orElse(DEFAULT_SEED);
  }

  /** Returns a fit as its advice saw it: with the same posterior draws, if the plan makes any. */
  Fit asAdvised(Fit fit, Results variant, WorkContext context) {
    return json.find("sample")
        .filter(given -> variant.has("sampling.json"))
        .map(given -> Sampling.read(given).again(fit, seed(), context))
        .orElse(fit);
  }

  Optional<AdviceSettings> projection() {
    return json.find("project").map(this::withPeels).map(AdviceSettings::read);
  }

  /**
   * A projection that is adjusted by rho takes the peels of the plan's own retrospective analysis.
   */
  private Json withPeels(Json scenarios) {
    return scenarios.find("rhoAdjust").isPresent()
            && scenarios.find("rhoPeels").isEmpty()
            && json.find("retro").isPresent()
        ? scenarios.with("rhoPeels", peels())
        : scenarios;
  }

  /** Returns the settings of a projection, with the long-term points in one variant's results. */
  AdviceSettings projectionOf(Results variant) {
    return NamedPoints.settings(withPeels(json.get("project")), variant);
  }

  private int peels() {
    return RecordShape.read(Retrospective.class, json.get("retro")).peels();
  }

  private void project(Fit fit, WorkContext context, AnalysisResults findings) {
    Json given = withPeels(json.get("project"));
    if (findings.files.table("mohn.csv").isPresent()
        && Objects.equals(AdviceSettings.read(given).rhoPeels(), peels())) {
      given = Assuming.withRho(given, fit, findings.files);
    }
    new Projection(fit, NamedPoints.settings(given, findings.files), seed())
        .run(given, context, findings);
  }

  /**
   * Runs the analyses.
   *
   * @param strict whether an analysis that cannot be done is an error, and not just a warning
   */
  Results run(Fit fit, WorkContext context, boolean strict) {
    Optional<Json> needed = projection().flatMap(Assuming::retrospective);
    if (needed.isPresent() && json.find("retro").isEmpty()) {
      return with("retro", needed.get()).run(fit, context, strict);
    }
    AnalysisResults findings = new AnalysisResults();
    Map<String, Consumer<Json>> steps = new LinkedHashMap<>();
    steps.put(
        "retro",
        given -> RecordShape.read(Retrospective.class, given).run(fit, seed(), context, findings));
    steps.put("leave-out", given -> LeaveOut.run(fit, context, findings));
    Set<String> withoutLikelihood = Set.copyOf(steps.keySet());
    steps.put("residuals", given -> Residuals.run(fit, seed(), context, findings));
    steps.put(
        "hindcast", given -> RecordShape.read(Hindcast.class, given).run(fit, context, findings));
    steps.put(
        "jitter",
        given -> RecordShape.read(Jitter.class, given).run(fit, seed(), context, findings));
    steps.put(
        "profile", given -> RecordShape.read(Profile.class, given).run(fit, context, findings));
    steps.put(
        "self-test",
        given -> RecordShape.read(SelfTest.class, given).run(fit, seed(), context, findings));
    addAdvice(steps, fit, context, findings);
    steps.keySet().retainAll(json.members().keySet());
    steps.forEach(
        (name, step) -> {
          try {
            // Scattered starts are most useful when the fit failed.
            if (!fit.converged() && !(name.equals("jitter") && fit.hasEstimates())) {
              findings.warnings.add("No diagnostics or advice: the fit did not converge.");
            } else if (fit.assembly().hasLikelihood() || withoutLikelihood.contains(name)) {
              findings.keepPeels(name.equals("retro") && steps.containsKey("hindcast"));
              step.accept(json.get(name));
            } else if (strict) {
              throw fit.spec()
                  .json()
                  .get("estimator")
                  .refuse(
                      name
                          + " needs a likelihood, and an estimator has none. Use a population"
                          + " model.");
            } else {
              findings.notes.add(
                  "an estimator has no likelihood, so only its peels and leave-outs are run");
            }
          } catch (InputException e) {
            if (strict) {
              throw e;
            }
            findings.warnings.add(
                "No "
                    + name
                    + ": "
                    + e.getMessage()
                    + (name.equals("sample")
                        ? " Any advice rests on the normal approximation instead."
                        : ""));
          }
        });
    return steps.isEmpty()
        ? findings.files
        : findings.files.put(
            "analyses.json",
            Json.object(
                "formatVersion",
                Results.FORMAT_VERSION,
                "seed",
                seed(),
                "settings",
                json.without("seed"),
                "warnings",
                findings.warnings,
                "notes",
                findings.notes));
  }

  /** Adds the sampler, and the steps that take their uncertainty from it if it has run. */
  private void addAdvice(
      Map<String, Consumer<Json>> steps, Fit fit, WorkContext context, AnalysisResults findings) {
    Fit[] advised = {fit};
    steps.put(
        "sample", given -> advised[0] = Sampling.read(given).run(fit, seed(), context, findings));
    steps.put(
        "long-term",
        given ->
            LongTermAdvice.run(advised[0], AdviceSettings.read(given), seed(), context, findings));
    steps.put(
        "reference-points",
        given -> {
          Status.run(advised[0], NamedPoints.settings(given, findings.files), seed(), findings);
          NamedPoints.label(given, findings.files);
        });
    steps.put("project", given -> project(advised[0], context, findings));
  }

  /** Returns the diagnostics and advice of a whole assessment. */
  public static Plan assessment(int peels, Json advice) {
    Plan plan =
        FIT_ONLY
            .with("residuals", Json.object())
            .with("leave-out", Json.object())
            .with("reference-points", advice)
            .with("project", advice);
    return peels == 0
        ? plan
        : plan.with("retro", Json.object("peels", peels))
            .with("hindcast", Json.object("peels", peels));
  }

  /** Returns whether this is a whole assessment, with both diagnostics and advice. */
  public boolean isAssessment() {
    return json.find("leave-out").isPresent() && json.find("project").isPresent();
  }
}
