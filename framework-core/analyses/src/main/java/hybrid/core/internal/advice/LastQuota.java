package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.fit.Estimate;
import java.util.Objects;
import java.util.Optional;

/** The reported catch that the first change of quota is measured from. */
final class LastQuota {
  private LastQuota() {}

  /** Returns the given quota, or else a given intermediate catch, or else the last fitted catch. */
  static double of(FutureModel model, Trajectory path) {
    AdviceSettings settings = model.settings;
    if (settings.lastQuota() != null) {
      return settings.lastQuota();
    }
    if (!isIntermediate(settings)) {
      return path.reportedShare(0)
          * model
              .fit
              .series(Reported.CATCH, model.fit.assembly().lastCatchYear())
              .map(Estimate::value)
              .orElse(Double.NaN);
    }
    return Optional.ofNullable(settings.intermediate())
        .flatMap(Either::second)
        .map(rule -> reported(rule, model, path))
        .orElse(0.0);
  }

  /** Says where the value comes from, if the scenario file has no "lastQuota". */
  static String source(AdviceSettings settings, String lastCatchYear) {
    return isIntermediate(settings)
        ? "the catch given for the intermediate year"
        : "the estimated catch of " + lastCatchYear;
  }

  private static boolean isIntermediate(AdviceSettings settings) {
    Either<Rule.Word, Rule> given = settings.intermediate();
    return given != null
        && given
            .second()
            .map(
                rule ->
                    rule.catchWeight() != null
                        || rule.reportedCatch() != null
                        || rule.fleetCatch() != null
                        || rule.landings() != null)
            .orElseGet(() -> given.first().orElseThrow() == Rule.Word.NO_FISHING);
  }

  private static double reported(Rule rule, FutureModel model, Trajectory path) {
    if (rule.reportedCatch() != null) {
      return rule.reportedCatch();
    }
    if (rule.catchWeight() != null) {
      return path.reportedShare() * rule.catchWeight();
    }
    if (rule.fleetCatch() != null) {
      return path.reportedShare() * Rule.sum(rule.fleetCatch());
    }
    Action landing = Actions.landings(Objects.requireNonNull(rule.landings()));
    int last = model.timeline.step(model.timeline.adviceYear()) - 1;
    for (int step = 1; step <= last; step++) {
      path.usualEffort(step);
      landing.apply(path, step);
    }
    return path.reportedShare() * path.value(last, Reported.CATCH);
  }
}
