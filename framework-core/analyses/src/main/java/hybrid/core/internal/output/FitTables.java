package hybrid.core.internal.output;

import hybrid.api.data.Cell;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Observation;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.Name;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The tables of a fit's parameters, states, predictions and data. */
public final class FitTables {
  private FitTables() {}

  public static Table parameters(Fit fit) {
    Table table = new Table("parameter", "estimate", "se", "lower", "upper", "status");
    double[] values = fit.values();
    for (Declarations.Parameter parameter : fit.declared().parameters) {
      int index = fit.layout.estimated.indexOf(parameter);
      if (index >= 0) {
        double x = values[index];
        double se = fit.standardError(index);
        String status =
            fit.solution.atBoundary().contains(index)
                ? "at boundary"
                : fit.solution.moot().contains(index)
                    ? "without effect"
                    : fit.solution.flat().contains(index) ? "not determined" : "estimated";
        table.add(
            parameter.name(),
            parameter.naturalAt(x),
            parameter.slopeAt(x) * se,
            parameter.naturalAt(x - Estimate.Z95 * se),
            parameter.naturalAt(x + Estimate.Z95 * se),
            status);
      } else {
        boolean fixed = parameter.working().isConstant();
        table.add(
            parameter.name(),
            fixed ? parameter.natural().start() : Double.NaN,
            null,
            null,
            null,
            fixed ? "fixed" : "dropped");
      }
    }
    for (Map.Entry<Name, String> tie : fit.declared().tied.entrySet()) {
      table.rows().stream()
          .filter(
              row ->
                  Survey.canonical(row.text("parameter")).equals(Survey.canonical(tie.getValue())))
          .findFirst()
          .ifPresent(
              row ->
                  table.add(
                      tie.getKey(),
                      row.cell("estimate"),
                      row.cell("se"),
                      row.cell("lower"),
                      row.cell("upper"),
                      "same as " + row.text("parameter")));
    }
    return table;
  }

  /** Each state with its process error: its distance from what the process predicted. */
  static Table states(Fit fit) {
    List<Declarations.State> states = fit.declared().states;
    Evaluator at = moments(fit, states);
    double[] values = fit.values();
    Table table =
        new Table(
            "source",
            "state",
            "group",
            "year",
            "age",
            "estimate",
            "se",
            "processError",
            "standardised");
    for (int k = 0; k < states.size(); k++) {
      Key key = states.get(k).name().key();
      int variable = fit.layout.estimated.size() + k;
      double x = states.get(k).isDiffuse() ? Double.NaN : values[variable];
      table.add(
          states.get(k).name().source(),
          key.name(),
          key.group(),
          key.year(),
          key.age(),
          values[variable],
          fit.standardError(variable),
          x - at.value(3 * k),
          (x - at.value(3 * k + 1)) / at.value(3 * k + 2));
    }
    return table;
  }

  /** Observed against predicted. Values that are fitted as logs are given in the data's units. */
  public static Table predictions(Fit fit) {
    List<Declarations.Observed> observations = fit.declared().observations;
    Evaluator at = moments(fit, observations);
    Table table =
        new Table(
            "source",
            "kind",
            "stratum",
            "year",
            "age",
            "scale",
            "observed",
            "predicted",
            "sd",
            "standardised",
            "censored",
            "lower",
            "upper");
    for (int k = 0; k < observations.size(); k++) {
      Observation observation = observations.get(k).observation();
      Cell cell = observation.cell();
      DoubleUnaryOperator units =
          observation.scale().startsWith(Observation.LOG + " ")
                  || observation.scale().equals(Observation.LOG)
              ? Math::exp
              : x -> x;
      double sd = at.value(3 * k + 2);
      table.add(
          cell.source(),
          Shapes.word(cell.kind()),
          cell.stratum(),
          cell.year(),
          cell.age(),
          observation.scale(),
          units.applyAsDouble(observation.value()),
          units.applyAsDouble(at.value(3 * k)),
          sd,
          observation.isCensored() ? Double.NaN : (observation.value() - at.value(3 * k + 1)) / sd,
          observation.isCensored(),
          bound(fit, cell, Cell.Kind.LANDINGS_LOWER),
          bound(fit, cell, Cell.Kind.LANDINGS_UPPER));
    }
    return table;
  }

  /** The observations that the model was given, zeros included. */
  static Table data(DeclaredModel assembly) {
    Table table = new Table("source", "kind", "stratum", "year", "age", "value", "cv");
    ModelData data = assembly.data();
    if (assembly.hasLikelihood() && !assembly.spec().catchModels().isEmpty()) {
      for (ModelFleet fleet : data.catchSources()) {
        for (int year : data.hasAges() ? fleet.numbers().yearsWithData() : List.<Integer>of()) {
          for (int age : data.ages()) {
            if (!Double.isNaN(fleet.numbers().get(year, age))) {
              table.add(fleet.name(), "catch", "", year, age, fleet.numbers().get(year, age), null);
            }
          }
        }
        fleet.given().stream()
            .filter(row -> data.fittedYears().contains(row.year()))
            .forEach(
                row ->
                    table.add(fleet.name(), "landings", "", row.year(), null, row.value(), null));
      }
    }
    data.surveys()
        .forEach(
            survey ->
                survey
                    .values()
                    .forEach(
                        row ->
                            table.add(
                                survey.name(),
                                "index",
                                row.stratum(),
                                row.year(),
                                row.age(),
                                row.value(),
                                row.cv())));
    return table;
  }

  private static double bound(Fit fit, Cell cell, Cell.Kind kind) {
    Expr bound =
        cell.kind() == Cell.Kind.LANDINGS
            ? fit.declared().derived.get(new Cell(kind, cell.source(), cell.year(), null, ""))
            : null;
    return bound == null ? Double.NaN : bound.start();
  }

  /** Evaluates each term's predicted value, mean and sd, in turn. */
  private static Evaluator moments(Fit fit, List<? extends Declarations.Term> terms) {
    return fit.evaluate(
        terms.stream()
            .map(Declarations.Term::distribution)
            .flatMap(each -> Stream.of(each.predicted(), each.mean(), each.sd()))
            .toList());
  }
}
