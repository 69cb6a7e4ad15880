package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.core.internal.advice.longterm.LongTerm;
import hybrid.core.internal.advice.longterm.LongTermSettings;
import hybrid.core.internal.advice.longterm.Member;
import hybrid.core.internal.advice.longterm.Point;
import hybrid.core.internal.advice.longterm.Simulator;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The long-term points of ensembles. Each variant keeps its own Blim and trigger. */
public record JointLongTerm(
    AdviceSettings settings, long seed, WorkContext context, AnalysisResults into) {
  /**
   * One variant's results.
   *
   * @param fit makes its fit again, so that only one is in memory
   */
  public record Source(Results files, Supplier<Fit> fit) {
    private double point(String name) {
      return files
          .table(LongTerm.POINTS)
          .orElseThrow()
          .where("name", name)
          .get(0)
          .number("estimate");
    }

    private boolean has(String quantity) {
      return files.rows("estimates.csv").stream().anyMatch(row -> row.is("quantity", quantity));
    }
  }

  /** Adds the tables of the ensembles that can be pooled, and says why any other cannot. */
  public void run(Map<String, Source> sources, List<JointAdvice.Mixture> mixtures) {
    Map<String, LongTerm> done = new LinkedHashMap<>();
    for (JointAdvice.Mixture mixture : mixtures) {
      Map<Source, Double> weights = new LinkedHashMap<>();
      mixture.weights().entrySet().stream()
          .filter(each -> each.getValue() > 0)
          .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
          .forEach(
              each ->
                  weights.put(Objects.requireNonNull(sources.get(each.getKey())), each.getValue()));
      List<String> unlike =
          Stream.of(Reported.SSB, Reported.FBAR, Reported.CATCH, Reported.LANDINGS)
              .filter(
                  name ->
                      !mixture.alike().contains(name)
                          && weights.keySet().stream().anyMatch(source -> source.has(name)))
              .toList();
      String stock = mixture.alike().contains(Reported.SSB) ? Reported.SSB : Reported.BIOMASS;
      String problem =
          weights.keySet().stream().anyMatch(source -> !source.files.has(LongTerm.POINTS))
              ? "one of its variants has none"
              : !unlike.isEmpty() || !mixture.alike().contains(stock)
                  ? "its variants do not mean the same by "
                      + (unlike.isEmpty() ? stock : String.join(", ", unlike))
                  : "";
      if (problem.isEmpty()) {
        done.put(
            mixture.label(), pool(weights, stock, mixture.alike().contains(Reported.RECRUITMENT)));
      } else {
        into.warnings.add(
            "The ensemble of "
                + mixture.label()
                + " has no long-term points, since "
                + problem
                + ".");
      }
    }
    done.forEach(
        (label, each) ->
            each.warnings.forEach(
                text -> into.warnings.add("The ensemble of " + label + ": " + text)));
    for (String file : LongTerm.FILES) {
      Map<String, Table> parts = new LinkedHashMap<>();
      done.forEach(
          (label, each) -> parts.put(label, Objects.requireNonNull(each.tables.get(file))));
      Table.stack("ensemble", parts).ifPresent(table -> into.files.put("ensemble-" + file, table));
    }
  }

  private LongTerm pool(Map<Source, Double> weights, String stock, boolean withRecruits) {
    LongTermSettings own = Objects.requireNonNull(settings.longTerm());
    List<Member> members = new ArrayList<>();
    weights.forEach(
        (source, weight) ->
            members.add(
                new Member(
                    () -> LongTermAdvice.model(source.fit.get(), settings),
                    weight,
                    source.point(Point.BLIM),
                    source.point(Point.TRIGGER))));
    LongTerm simulation =
        new LongTerm(new Simulator(own, settings.noise(), seed, context), stock, withRecruits);
    List<Double> grid =
        own.fbar() != null
            ? own.fbar()
            : LongTerm.gridTo(
                weights.keySet().stream()
                    .flatMap(source -> source.files.rows(LongTerm.CURVES).stream())
                    .mapToDouble(row -> row.number("fbar"))
                    .max()
                    .orElseThrow());
    simulation.run(
        members,
        grid,
        Point.OF_STOCK.stream().map(name -> shared(name, weights.keySet())).toList());
    return simulation;
  }

  private static Point shared(String name, Set<Source> sources) {
    double[] levels = sources.stream().mapToDouble(source -> source.point(name)).sorted().toArray();
    double highest = levels[levels.length - 1];
    return levels[0] == highest
        ? new Point(name, highest, "the same in every variant")
        : new Point(
            name,
            Double.NaN,
            "each variant has its own, from "
                + PlainText.number(levels[0])
                + " to "
                + PlainText.number(highest));
  }
}
