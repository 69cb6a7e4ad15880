package hybrid.core.internal.advice;

import hybrid.core.internal.diagnostics.Findings;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.Workbench;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * Advice across variants: the ensemble's catch options, and what one variant's advice does if
 * another is true.
 */
public final class JointAdvice {
  private static final int DECISION_REPLICATES = 500;

  /**
   * One variant that has catch options.
   *
   * @param fit makes its fit again, so that only one per thread is in memory
   */
  public record Member(String name, Table options, Supplier<Fit> fit) {}

  private record Part(Outcomes outcomes, Table decisions) {}

  private JointAdvice() {}

  /** Adds the tables. The weights are each ensemble's, by variant. */
  public static void run(
      List<Member> members,
      Map<String, Map<String, Double>> weights,
      AdviceSettings settings,
      long seed,
      Workbench bench,
      Findings into) {
    List<String> common =
        members.get(0).options.rows().stream()
            .map(row -> row.text("scenario"))
            .distinct()
            .filter(
                name ->
                    members.stream()
                        .noneMatch(member -> member.options.where("scenario", name).isEmpty()))
            .toList();
    String advice =
        settings.advice() != null ? settings.advice() : common.stream().findFirst().orElse("");
    if (!common.contains(advice)
        || members.stream()
                .map(member -> member.options.rows().get(0).text("year"))
                .distinct()
                .count()
            > 1) {
      into.warnings.add(
          "There is no joint advice: the variants must end in the same year, and all have the"
              + " scenario \""
              + advice
              + "\".");
      return;
    }
    BiFunction<Map<String, Double>, Member, Integer> count =
        (ensemble, member) ->
            (int) Math.round(settings.replicates() * ensemble.getOrDefault(member.name, 0.0));
    List<Part> parts =
        bench.map(
            "joint advice",
            members.size(),
            k -> {
              Member truth = members.get(k);
              Projection projection =
                  new Projection(truth.fit.get(), settings, seed + 1 + k, bench.catalog());
              List<Scenarios.Scenario> followed = followed(members, advice, projection);
              int most =
                  weights.values().stream()
                      .mapToInt(ensemble -> count.apply(ensemble, truth))
                      .max()
                      .orElse(0);
              return new Part(
                  projection.outcomes(projection.scenarios.list(), most, bench.inner()),
                  projection
                      .outcomes(
                          followed,
                          Math.min(DECISION_REPLICATES, settings.replicates()),
                          bench.inner())
                      .table());
            });
    Map<String, Table> ensembles = new LinkedHashMap<>();
    weights.forEach(
        (label, ensemble) -> {
          if (members.stream().map(Member::name).toList().containsAll(ensemble.keySet())) {
            ensembles.put(
                label,
                Outcomes.pool(
                        parts.stream().map(Part::outcomes).toList(),
                        members.stream().map(member -> count.apply(ensemble, member)).toList())
                    .table());
          } else {
            into.warnings.add(
                "The ensemble of "
                    + label
                    + " has no catch options, since one of its variants has none.");
          }
        });
    Table.stack("ensemble", ensembles)
        .ifPresent(table -> into.files.put("ensemble-catch-options.csv", table));
    into.files.put("decision-table.csv", decisions(members, parts, advice));
  }

  private static Table decisions(List<Member> members, List<Part> parts, String advice) {
    Table decisions =
        new Table(
            "advice",
            "truth",
            "scenario",
            "year",
            "catch",
            "fbar",
            "ssb",
            "biomass",
            "pUnderLimit",
            "pTargetMissed");
    for (int k = 0; k < members.size(); k++) {
      String truth = members.get(k).name;
      parts
          .get(k)
          .decisions
          .groups(row -> row.text("scenario"))
          .forEach(
              (adviser, rows) ->
                  rows.stream()
                      .skip(1)
                      .forEach(
                          row ->
                              decisions.add(
                                  adviser,
                                  truth,
                                  advice,
                                  row.cell("year"),
                                  row.cell("catch"),
                                  row.cell("fbar"),
                                  row.cell("ssb"),
                                  row.cell("biomass"),
                                  row.cell("pUnderLimit"),
                                  row.cell("pTargetMissed"))));
    }
    return decisions;
  }

  /** Returns each variant's advice as a scenario of fixed catches. */
  private static List<Scenarios.Scenario> followed(
      List<Member> members, String advice, Projection projection) {
    return members.stream()
        .map(
            member ->
                new Scenarios.Scenario(
                    member.name,
                    member.options.where("scenario", advice).stream()
                        .skip(1)
                        .map(row -> row.number("catch"))
                        .map(caught -> projection.scenarios.catchOf(biomass -> caught))
                        .toList()))
        .toList();
  }
}
