package hybrid.core.internal.diagnostics;

import hybrid.api.data.Cell;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Observation;
import hybrid.api.settings.Setting;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Refits to earlier years, and predicts the surveys that came next (Kell et al. 2021). */
public record Hindcast(
    @Setting(value = "The number of years from which to predict.", byDefault = "7", positive = true)
        int peels,
    @Setting(value = "The most years ahead.", byDefault = "3", positive = true) int horizon,
    @Setting(
            value = "Whether a prediction knows the catch up to its own year.",
            byDefault = "false")
        boolean keepCatch,
    @Setting(value = "Whether later covariates are forecast, and not read.", byDefault = "false")
        boolean unknownCovariates) {
  /** The file that records the settings, and what the predictions knew of the later years. */
  public static final String RECORD = "hindcast.json";

  /** Makes a hindcast that knows the later covariates, and not the later catch. */
  public Hindcast(int peels, int horizon) {
    this(peels, horizon, false, false);
  }

  /**
   * One peel's predictions, with the later inputs that they used and the parameters that only the
   * later years have.
   */
  private record Predicted(List<Table.Row> rows, Set<String> laterInputs, Set<String> held) {}

  private record Attempt(Optional<Predicted> made, String failure) {}

  /** The skill over some predictions. */
  public record Skill(int count, double mase, double logScore) {
    /**
     * MASE is the mean absolute log error over that of the last value seen. The score is a mean log
     * density.
     */
    public static Skill of(List<Table.Row> rows) {
      ToDoubleFunction<String> error =
          column ->
              rows.stream()
                  .mapToDouble(
                      row -> Math.abs(Math.log(row.number("observed") / row.number(column))))
                  .sum();
      return new Skill(
          rows.size(),
          error.applyAsDouble("predicted") / error.applyAsDouble("naive"),
          rows.stream().mapToDouble(row -> row.number("logScore")).average().orElse(Double.NaN));
    }
  }

  private static Table predictions() {
    return new Table(
        "source",
        "stratum",
        "age",
        "year",
        "horizon",
        "observed",
        "predicted",
        "logSe",
        "naive",
        "logScore");
  }

  public void run(Fit fit, WorkContext context, AnalysisResults into) {
    List<Attempt> found =
        into.readPeels(
            fit,
            peels,
            "hindcasts",
            context,
            refit ->
                new Attempt(
                    refit.fit().flatMap(peel -> predict(fit, peel, context.catalog())),
                    refit.fit().isEmpty()
                        ? refit.failure()
                        : "the states of the later years have no mode."));
    Table all = predictions();
    List<Predicted> made = found.stream().flatMap(each -> each.made.stream()).toList();
    made.forEach(each -> each.rows.forEach(row -> all.add(row.cells().toArray())));
    describe(made, into);
    into.countFailures(
        "hindcasts",
        found.stream().filter(each -> each.made.isEmpty()).map(Attempt::failure).toList(),
        peels);
    Table skill = new Table("source", "horizon", "n", "mase", "logScore");
    BiConsumer<List<Object>, List<Table.Row>> add =
        (labels, rows) -> {
          Skill each = Skill.of(rows);
          skill.add(labels.get(0), labels.get(1), each.count(), each.mase(), each.logScore());
        };
    all
        .groups(row -> List.<Object>of(row.text("source"), row.integer("horizon")))
        .entrySet()
        .stream()
        .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
        .forEach(entry -> add.accept(entry.getKey(), entry.getValue()));
    if (all.rows().isEmpty()) {
      into.warnings.add(
          "There are no positive survey values in the last "
              + peels
              + " years to predict. Use more peels.");
    } else {
      add.accept(List.of("all surveys", ""), all.rows());
    }
    into.files.put("hindcast.csv", all).put("hindcast-skill.csv", skill);
  }

  private void describe(List<Predicted> made, AnalysisResults into) {
    List<String> inputs =
        made.stream().flatMap(each -> each.laterInputs.stream()).distinct().sorted().toList();
    List<String> held =
        made.stream().flatMap(each -> each.held.stream()).distinct().sorted().toList();
    into.files.put(
        RECORD,
        Json.object(
            "formatVersion",
            Results.FORMAT_VERSION,
            "peels",
            peels,
            "horizon",
            horizon,
            "keepCatch",
            keepCatch,
            "unknownCovariates",
            unknownCovariates,
            "laterInputs",
            inputs));
    if (keepCatch && !made.isEmpty()) {
      if (inputs.stream().anyMatch(LaterData::isCatch)) {
        into.notes.add("each hindcast prediction knows the catch up to its own year");
      } else {
        into.warnings.add(
            "The hindcast was to keep the later catch, but this model fits none in those years, so"
                + " it predicts without it.");
      }
    }
    if (keepCatch && !held.isEmpty()) {
      into.warnings.add(
          "The hindcast keeps the later catch, but a peel does not estimate "
              + String.join(", ", held)
              + ". They stay at their starting values, so its skill may be misjudged. Fix them, or"
              + " hindcast without --keep-catch.");
    }
    if (unknownCovariates) {
      into.notes.add("the hindcast forecasts any later covariates, and does not read them");
    }
  }

  /**
   * A kept catch must not inform the predictions of earlier years, so each horizon then has its own
   * model.
   */
  private Optional<Predicted> predict(Fit full, Fit peel, Catalog catalog) {
    int most = Math.min(horizon, full.years().last() - peel.years().last());
    LaterData data = new LaterData(full, peel, keepCatch, unknownCovariates);
    Predicted all = new Predicted(new ArrayList<>(), new HashSet<>(), new HashSet<>());
    for (int ahead = keepCatch ? 1 : most; ahead <= most; ahead++) {
      DeclaredModel longer = data.declare(catalog, ahead);
      Optional<Table> table = predict(peel, longer);
      if (table.isEmpty()) {
        return Optional.empty();
      }
      int first = keepCatch ? ahead : 1;
      table.get().rows().stream()
          .filter(row -> row.integer("horizon") >= first)
          .forEach(all.rows::add);
      all.laterInputs.addAll(data.inputs(longer));
      all.held.addAll(data.newParameters(longer));
    }
    return Optional.of(all);
  }

  private Optional<Table> predict(Fit peel, DeclaredModel longer) {
    int origin = peel.years().last();
    Predicate<Cell> known = cell -> cell.year() <= origin || (keepCatch && cell.kind().isCatch());
    // A later observation is unknown, like a state, so its estimate and variance are the
    // prediction.
    List<Declarations.Observed> later =
        longer.declared().observations.stream()
            .filter(each -> !known.test(each.cell()) && !each.distribution().isDiscrete())
            .toList();
    Layout layout =
        new Layout(
            longer,
            List.of(),
            later,
            List.of(),
            term ->
                !(term instanceof Declarations.Observed observed) || known.test(observed.cell())
                    ? term.logDensity()
                    : term.distribution().isDiscrete()
                        ? Expr.of(0)
                        : predictive(term.distribution()).logDensity(term.value()));
    List<Name> fitted = peel.layout.estimated.stream().map(Declarations.Parameter::name).toList();
    int[] sources =
        layout.estimated.stream().mapToInt(each -> fitted.indexOf(each.name())).toArray();
    return peel.posterior()
        .extendedTo(
            Objective.withoutSearch(layout.problem),
            layout.startsAtMeans(peel.valuesByName()),
            sources)
        .map(
            posterior -> {
              Map<Cell, Double> lastSeen = new HashMap<>();
              peel.declared().observations.stream()
                  .filter(Hindcast::isScored)
                  .forEach(each -> lastSeen.put(series(each.cell()), logValue(each)));
              double[] centre = posterior.centre();
              Table table = predictions();
              for (int k = 0; k < later.size(); k++) {
                Cell cell = later.get(k).cell();
                Double naive = lastSeen.get(series(cell));
                int variable = sources.length + longer.declared().states.size() + k;
                if (isScored(later.get(k)) && naive != null) {
                  double x = logValue(later.get(k));
                  double sd = Math.sqrt(posterior.variance(variable));
                  table.add(
                      cell.source(),
                      cell.stratum(),
                      cell.age(),
                      cell.year(),
                      cell.year() - origin,
                      Math.exp(x),
                      Math.exp(centre[variable]),
                      sd,
                      Math.exp(naive),
                      Normal.of(Expr.of(centre[variable]), Expr.of(sd))
                          .logDensity(Expr.of(x))
                          .start());
                }
              }
              return table;
            });
  }

  private static boolean isScored(Declarations.Observed observed) {
    return observed.cell().kind() == Cell.Kind.INDEX
        && (observed.distribution().hasMassAtZero()
            ? observed.observation().value() > 0
            : observed.observation().scale().equals(Observation.LOG))
        && !observed.observation().isCensored();
  }

  private static double logValue(Declarations.Observed observed) {
    double value = observed.observation().value();
    return observed.distribution().hasMassAtZero() ? Math.log(value) : value;
  }

  /** A value that can be zero is predicted as the log of a lognormal with its mean and sd. */
  private static Distribution predictive(Distribution distribution) {
    if (!distribution.hasMassAtZero()) {
      return distribution;
    }
    Expr cv = distribution.sd().dividedBy(distribution.mean());
    return Normal.of(distribution.mean().log(), cv.squared().plus(1).log().sqrt()).biasCorrected();
  }

  static Cell series(Cell cell) {
    return new Cell(cell.kind(), cell.source(), 0, cell.age(), cell.stratum());
  }
}
