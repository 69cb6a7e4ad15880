package hybrid.core.internal.diagnostics;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Survey;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Observation;
import hybrid.api.settings.Setting;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Refits to earlier years, and predicts the surveys that came next (Kell et al. 2021). */
public record Hindcast(
    @Setting(value = "The number of years from which to predict.", byDefault = "7", positive = true)
        int peels,
    @Setting(value = "The most years ahead.", byDefault = "3", positive = true) int horizon) {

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
    List<Refit> refits = into.peels(fit, peels, context);
    List<Optional<Table>> found =
        context.map(
            "hindcasts",
            peels,
            i -> refits.get(i).fit().flatMap(peel -> predict(fit, peel, context.catalog())));
    Table all = predictions();
    found.forEach(
        each ->
            each.ifPresent(table -> table.rows().forEach(row -> all.add(row.cells().toArray()))));
    into.countFailures(
        "hindcasts",
        IntStream.range(0, peels)
            .filter(i -> found.get(i).isEmpty())
            .mapToObj(
                i ->
                    refits.get(i).fit().isEmpty()
                        ? refits.get(i).failure()
                        : "the states of the later years have no mode.")
            .toList(),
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

  private Optional<Table> predict(Fit full, Fit peel, Catalog catalog) {
    int origin = peel.years().last();
    int ahead = Math.min(horizon, full.years().last() - origin);
    DeclaredModel longer =
        ModelBuilder.assemble(
            catalog,
            peel.spec(),
            withLaterSurveys(peel, full.data()),
            ModelBuilder.Purpose.hindcast(ahead));
    // A later observation is unknown, like a state, so its estimate and variance are the
    // prediction.
    List<Declarations.Observed> later =
        longer.declared().observations.stream()
            .filter(each -> each.cell().year() > origin && !each.distribution().isDiscrete())
            .toList();
    Layout layout =
        new Layout(
            longer,
            List.of(),
            later,
            List.of(),
            term ->
                !(term instanceof Declarations.Observed observed)
                        || observed.cell().year() <= origin
                    ? term.logDensity()
                    : term.distribution().isDiscrete()
                        ? Expr.of(0)
                        : predictive(term.distribution()).logDensity(term.value()));
    List<Name> fitted = peel.layout.estimated.stream().map(Declarations.Parameter::name).toList();
    int[] sources =
        layout.estimated.stream().mapToInt(each -> fitted.indexOf(each.name())).toArray();
    return peel.posterior()
        .extendedTo(
            Objective.of(layout.problem, null), layout.startsAtMeans(peel.valuesByName()), sources)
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

  private static Cell series(Cell cell) {
    return new Cell(cell.kind(), cell.source(), 0, cell.age(), cell.stratum());
  }

  /** Adds the later values of each survey, at the ages and in the strata that the peel has seen. */
  private static DataSet withLaterSurveys(Fit peel, DataSet full) {
    List<Survey> surveys = new ArrayList<>();
    for (Survey early : peel.data().surveys()) {
      Set<Cell> seen =
          early.values().stream()
              .filter(row -> peel.years().contains(row.year()))
              .map(row -> series(Cell.index(early, row)))
              .collect(Collectors.toSet());
      surveys.add(
          early.with(
              Stream.concat(
                      early.values().stream(),
                      full.surveys().get(surveys.size()).values().stream()
                          .filter(
                              row ->
                                  row.year() > peel.years().last()
                                      && seen.contains(series(Cell.index(early, row)))))
                  .toList()));
    }
    return peel.data().with(peel.data().tables(), surveys, peel.data().landings());
  }
}
