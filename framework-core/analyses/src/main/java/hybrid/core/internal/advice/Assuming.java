package hybrid.core.internal.advice;

import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.assumptions.Assumptions;
import hybrid.core.internal.advice.assumptions.GivenRecruitment;
import hybrid.core.internal.advice.assumptions.StartingRho;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Retrospective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Turns the scenario file's assumptions into numbers for one fit. */
public final class Assuming {
  private Assuming() {}

  static Assumptions of(Fit fit, AdviceSettings settings, Timeline timeline) {
    if (fit.assembly().atAge().isEmpty()
        && settings.biologyYears() != null
        && fit.assembly().data().covariates().used().isEmpty()) {
      throw AdviceSettings.refuse(
          "biologyYears",
          "this population has no ages and no covariates, so there is no biology to average. Remove"
              + " this key.");
    }
    return new Assumptions(
        rho(fit, settings),
        GivenRecruitment.byYear(settings.recruitment(), fit, timeline.last() + 1),
        settings.uncertainty(),
        settings.unreported());
  }

  /**
   * Returns the settings of the retrospective analysis that a scenario file needs, if it needs one.
   */
  public static Optional<Json> retrospective(AdviceSettings settings) {
    return Optional.ofNullable(settings.rhoAdjust())
        .flatMap(Either::first)
        .map(
            which ->
                settings.rhoPeels() == null
                    ? Json.object()
                    : Json.object("peels", settings.rhoPeels()));
  }

  /**
   * Returns a scenario file with the numbers of a finished retrospective analysis in place of the
   * word that asks for them.
   */
  public static Json withRho(Json given, Fit fit, Results retrospective) {
    return Optional.ofNullable(AdviceSettings.read(given).rhoAdjust())
        .flatMap(Either::first)
        .map(
            which -> {
              StartingRho rho = StartingRho.measured(which, fit, () -> retrospective);
              Map<String, Double> byAge = new LinkedHashMap<>();
              rho.byAge().forEach((age, value) -> byAge.put(age.toString(), value));
              return given.with("rhoAdjust", byAge.isEmpty() ? rho.common() : byAge);
            })
        .orElse(given);
  }

  private static StartingRho rho(Fit fit, AdviceSettings settings) {
    var given = settings.rhoAdjust();
    if (given == null) {
      return StartingRho.NONE;
    }
    return given
        .second()
        .map(numbers -> StartingRho.given(numbers, fit))
        .orElseGet(
            () ->
                StartingRho.measured(
                    given.first().orElseThrow(),
                    fit,
                    () -> {
                      AnalysisResults found = new AnalysisResults();
                      RecordShape.read(Retrospective.class, retrospective(settings).orElseThrow())
                          .run(fit, 0, WorkContext.quiet(fit.assembly().catalog(), 1), found);
                      return found.files;
                    }));
  }

  /**
   * Refuses a population that did not take the recruitment or the selectivity years that were set.
   */
  static void check(FutureModel model, boolean askedForSelectivity) {
    Json population = model.fit.spec().json().get("population").get("type");
    for (int year = model.timeline.lastFitted() + 1; year <= model.timeline.last(); year++) {
      Optional<Expr> reported =
          model.assembly.declared().reported(Key.of(Reported.RECRUITMENT).inYear(year));
      if (model
          .logRecruits(year)
          .filter(
              set ->
                  reported
                      .filter(own -> Math.abs(Math.log(own.start()) - set.start()) < 1e-9)
                      .isEmpty())
          .isPresent()) {
        throw AdviceSettings.refuse(
            model.assumptions.recruits().containsKey(year) ? "recruitment" : "recruitmentYears",
            "the population "
                + population
                + " does not take the recruitment that is set. Remove this key, or ask its author"
                + " to use Management.logRecruits.");
      }
    }
    if (model.settings.selectivityYears() != null && !askedForSelectivity) {
      throw AdviceSettings.refuse(
          "selectivityYears",
          "the population "
              + population
              + " has no selectivity or fleet shares to average, or does not use"
              + " Management.selectivityYears. Remove this key.");
    }
  }
}
