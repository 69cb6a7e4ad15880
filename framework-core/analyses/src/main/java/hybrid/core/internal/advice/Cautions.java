package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.model.Reported;
import hybrid.api.settings.Strata;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.CovariateProcess;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** What a reader of reference points and catch options must know before using them. */
final class Cautions {
  /** How many times past the range of the estimates a value must lie to count as far outside it. */
  private static final double FAR = 3;

  private Cautions() {}

  static void ofFit(Fit fit, AdviceSettings settings, AnalysisResults into) {
    int lastCatch = fit.assembly().lastCatchYear();
    if (lastCatch < fit.years().last()) {
      Span without = new Span(lastCatch + 1, fit.years().last());
      into.warnings.add(
          "Status is that of "
              + lastCatch
              + ", the last year with catch. "
              + (Timeline.of(fit, settings).base() > lastCatch
                  ? "Since \"averagingYears\" has no year with catch, the status quo of projections"
                      + " is the model's own F for "
                      + fit.years().last()
                      + ", which no catch supports."
                  : "So is the status quo of projections, which "
                      + (settings.intermediate() == null
                          ? "also assume it for "
                              + without
                              + ". Give that catch or F as \"intermediate\" in the scenario file."
                          : "take the \"intermediate\" rule for " + without + ".")));
    }
    List<Integer> averaging = settings.fishery(fit);
    fit.assembly().data().fleets().stream()
        .filter(
            fleet ->
                fleet.isActive(fit.years().last()) && averaging.stream().noneMatch(fleet::isActive))
        .forEach(
            fleet ->
                into.warnings.add(
                    "The fleet "
                        + fleet.name()
                        + " did not fish in the averaging years, so its part of F is taken from its"
                        + " latest F. Choose \"averagingYears\" in which every open fleet"
                        + " fished."));
    ofBiology(fit, into);
    double excluded = settings.noise() && !fit.isSampled() ? fit.posterior().excludedShare() : 0;
    if (excluded > 0.1) {
      into.warnings.add(
          "The data exclude about "
              + Math.round(100 * excluded)
              + "% of the parameter draws behind the intervals and risks, because several"
              + " parameters are poorly determined together. Fix one of them, or give it a prior"
              + " under \"parameters\".");
    }
  }

  private static void ofBiology(Fit fit, AnalysisResults into) {
    ModelData data = fit.assembly().data();
    List<Quantity> modelled = data.biology().quantities();
    if (!modelled.isEmpty()) {
      into.warnings.add(
          "The averaging years do not apply to "
              + modelled.stream().map(Quantity::tableName).collect(Collectors.joining(", "))
              + ", which the spec models. Projections draw from the fitted process, and reference"
              + " points take the values at which it settles. Those can differ from the recent"
              + " ones.");
    }
    if (modelled.contains(Quantity.CATCH_WEIGHT)
        && fit.reported(Reported.LANDINGS, fit.years().last()).isPresent()
        && data.fleets().stream()
            .anyMatch(
                fleet ->
                    fleet.has(Quantity.LANDINGS_WEIGHT) || fleet.has(Quantity.DISCARD_WEIGHT))) {
      into.warnings.add(
          "Landings and discards are weighed by their own tables and the catch by the modelled"
              + " catch weights, so the two need not add up to the catch.");
    }
  }

  static void ofLevels(Fit fit, List<ReferencePoints.Level> levels, AnalysisResults into) {
    for (ReferencePoints.Level level : levels) {
      if (!level.quantity().equals(Reported.FBAR)) {
        outside(fit, level.quantity(), level.value())
            .ifPresent(
                how ->
                    into.warnings.add(
                        level.name()
                            + " is "
                            + how
                            + ". It lies far outside the stock's history, so "
                            + (level.reason().isEmpty()
                                ? "it rests on the model's form and not on data."
                                : "check its value and units.")));
      }
    }
  }

  static void ofProjection(
      FutureModel model, Scenarios scenarios, Table options, AnalysisResults into) {
    List<String> far = new ArrayList<>();
    options
        .groups(row -> row.text("scenario"))
        .forEach(
            (name, rows) ->
                rows.stream()
                    .flatMap(
                        row ->
                            outside(model.fit, scenarios.stock(), row.number(scenarios.stock()))
                                .map(
                                    how ->
                                        "under \""
                                            + name
                                            + "\" the median of "
                                            + row.text("year")
                                            + " is "
                                            + how)
                                .stream())
                    .reduce((first, later) -> later)
                    .ifPresent(far::add));
    if (!far.isEmpty()) {
      into.warnings.add(
          "The projection goes far outside the stock's history, where no data test the model: "
              + far.get(0)
              + (far.size() > 1
                  ? ". So it does in " + (far.size() - 1) + " more of the scenarios."
                  : "."));
    }
    if (scenarios.curveIsAtBoundary && model.resampled.isEmpty()) {
      into.warnings.add(
          "A parameter of the stock-recruit curve is at its boundary, so the data do not show the"
              + " curve's shape. Without density dependence the stock may grow without limit, and"
              + " with a flat curve recruitment holds up however small the stock becomes. Keep the"
              + " projection short, or resample recruitment with \"recruitmentYears\".");
    }
    if (model.reportedShare >= 0 && model.assumptions.unreported() == null) {
      Table.Row first =
          options.rows().stream()
              .filter(row -> row.number("catch") > 0)
              .findFirst()
              .orElse(options.rows().get(0));
      double share = first.number("reportedCatch") / first.number("catch");
      (Math.abs(share - 1) < 0.02 ? into.notes : into.warnings)
          .add(
              "\"catch\" is what is really removed, unreported catch included. The reported catch"
                  + " is about "
                  + Math.round(100 * share)
                  + "% of it, as in the averaging years. A quota compares with"
                  + " \"reportedCatch\", which is also a rule.");
    }
    model.fit.assembly().data().covariates().used().forEach(name -> ofCovariate(model, name, into));
  }

  private static void ofCovariate(FutureModel model, String name, AnalysisResults into) {
    if (Strata.find(name, model.fit.spec().covariates().keySet()).isPresent()) {
      if (requireNonNull(model.fit.data().covariates().get(name)).lastKey()
              > model.timeline.lastFitted()
          && !model.future.processes().containsKey(name)) {
        into.warnings.add(
            "Projections draw the covariate "
                + name
                + " from its own model, and do not use its values after "
                + model.timeline.lastFitted()
                + ". To use them, list them under \"covariates\" in the scenario file.");
      }
      return;
    }
    CovariateProcess process = model.future.processes().get(name);
    int last = model.timeline.lastFitted();
    int lastKnown = process == null ? last : process.lastKnown();
    if (lastKnown > last) {
      into.notes.add(
          "covariate "
              + name
              + ": projections use its known values for "
              + new Span(last + 1, lastKnown));
    }
    List<Integer> unused =
        requireNonNull(model.fit.data().covariates().get(name)).keySet().stream()
            .filter(year -> year > lastKnown && year <= model.timeline.last())
            .toList();
    if (!unused.isEmpty()) {
      into.warnings.add(
          "Projections do not use the known values of the covariate "
              + name
              + " for "
              + Span.describe(unused)
              + (process == null
                  ? ", since the scenario file sets its future."
                  : ", since they follow a gap. Fill the gap."));
    }
    if (lastKnown >= model.timeline.last() || !model.settings.noise()) {
      return;
    }
    if (process == null) {
      into.warnings.add(
          "Intervals and risks take the future of the covariate "
              + name
              + " as known, since the scenario file sets it.");
    } else if (model.assembly.data().covariates().isReadAsNumberAfter(name, lastKnown)) {
      into.warnings.add(
          "Intervals and risks take the future of the covariate "
              + name
              + " as known, since a plugin reads it as a plain number. Its author can use"
              + " StockData.covariateAt.");
    } else {
      into.notes.add(
          "covariate "
              + name
              + ": after "
              + lastKnown
              + " it is drawn as an AR(1) about "
              + PlainText.number(process.level())
              + ", with correlation "
              + PlainText.number(process.phi())
              + " and yearly sd "
              + PlainText.number(process.sd()));
    }
  }

  /** Describes a value that lies far outside the estimates of a series. */
  private static Optional<String> outside(Fit fit, String quantity, double value) {
    DoubleSummaryStatistics seen =
        fit.series().stream()
            .filter(each -> each.quantity().equals(quantity))
            .mapToDouble(Estimate::value)
            .summaryStatistics();
    boolean high = value > FAR * seen.getMax();
    double nearest = high ? seen.getMax() : seen.getMin();
    return seen.getCount() > 0 && (high || value < seen.getMin() / FAR)
        ? Optional.of(
            PlainText.number(value)
                + ", against a "
                + (high ? "highest" : "lowest")
                + " estimated "
                + (quantity.equals(Reported.SSB) ? "SSB" : quantity)
                + " of "
                + PlainText.number(nearest))
        : Optional.empty();
  }
}
