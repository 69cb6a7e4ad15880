package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
  public record Member(String name, Table options, Supplier<Fit> fit) {
    private String stock() {
      return options.rows().get(0).is("ssb", "") ? Reported.BIOMASS : Reported.SSB;
    }
  }

  /**
   * One ensemble.
   *
   * @param weights by variant
   * @param alike the quantities that mean the same in all of its variants
   */
  public record Mixture(String label, Map<String, Double> weights, Set<String> alike) {}

  private final List<Member> members;
  private final AdviceSettings settings;
  private final long seed;
  private final WorkContext context;
  private final AnalysisResults into;

  public JointAdvice(
      List<Member> members,
      AdviceSettings settings,
      long seed,
      WorkContext context,
      AnalysisResults into) {
    this.members = members;
    this.settings = settings;
    this.seed = seed;
    this.context = context;
    this.into = into;
  }

  /** Adds the tables. */
  public void run(List<Mixture> mixtures) {
    sharedScenario().ifPresent(advice -> addTables(mixtures, advice));
  }

  /**
   * Returns the scenario that the decision table follows, or warns why there is no joint advice.
   */
  private Optional<String> sharedScenario() {
    if (members.stream().map(Member::stock).distinct().count() > 1) {
      into.warnings.add(
          "There is no joint advice: some variants measure the stock by SSB and others by biomass,"
              + " so their limits and risks are not the same thing. Compare them apart.");
      return Optional.empty();
    }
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
        || members.stream().map(member -> years(member.options)).distinct().count() > 1) {
      into.warnings.add(
          "There is no joint advice: the variants must be projected over the same years, and all"
              + " have the scenario \""
              + advice
              + "\".");
      return Optional.empty();
    }
    if (settings.advice() == null && !members.get(0).options.rows().get(0).is("scenario", advice)) {
      into.warnings.add(
          "The decision table follows \""
              + advice
              + "\", the first scenario that every variant has. Choose one with \"advice\" in the"
              + " scenario file.");
    }
    return Optional.of(advice);
  }

  private void addTables(List<Mixture> mixtures, String advice) {
    List<Mixture> usable = mixtures.stream().filter(this::usable).toList();
    List<Outcomes> byRule =
        eachMember(
            (member, projection) ->
                projection.outcomes(
                    projection.scenarios.list(), most(usable, member), context.inner()));
    List<Table> ruled = usable.stream().map(mixture -> pool(byRule, mixture)).toList();

    // Each variant's rule asks for a catch of its own, but only one catch can be taken.
    record Taken(List<Outcomes> byMixture, Table decisions) {}
    List<Taken> taken =
        eachMember(
            (member, projection) ->
                new Taken(
                    IntStream.range(0, usable.size())
                        .mapToObj(
                            m ->
                                projection.outcomes(
                                    ruled
                                        .get(m)
                                        .groups(row -> row.text("scenario"))
                                        .entrySet()
                                        .stream()
                                        .map(
                                            each ->
                                                projection.taking(each.getKey(), each.getValue()))
                                        .toList(),
                                    count(usable.get(m), member),
                                    context.inner()))
                        .toList(),
                    projection.table(
                        members.stream()
                            .map(
                                adviser ->
                                    projection.taking(
                                        adviser.name, adviser.options.where("scenario", advice)))
                            .toList(),
                        Math.min(DECISION_REPLICATES, settings.replicates()),
                        context.inner())));
    Map<String, Table> ensembles = new LinkedHashMap<>();
    for (int m = 0; m < usable.size(); m++) {
      int index = m;
      Mixture mixture = usable.get(m);
      ensembles.put(
          mixture.label,
          combine(
              mixture,
              ruled.get(m),
              pool(taken.stream().map(each -> each.byMixture.get(index)).toList(), mixture)));
    }
    Table.stack("ensemble", ensembles)
        .ifPresent(table -> into.files.put("ensemble-catch-options.csv", table));
    into.files.put(
        "decision-table.csv", decisions(taken.stream().map(Taken::decisions).toList(), advice));
  }

  private boolean usable(Mixture mixture) {
    String problem =
        !members.stream().map(Member::name).toList().containsAll(mixture.weights.keySet())
            ? "one of its variants has none"
            : !mixture.alike.contains(members.get(0).stock())
                ? "its variants do not measure the stock in the same way"
                : "";
    if (!problem.isEmpty()) {
      into.warnings.add(
          "The ensemble of " + mixture.label + " has no catch options, since " + problem + ".");
    }
    return problem.isEmpty();
  }

  private <T> List<T> eachMember(BiFunction<Member, Projection, T> work) {
    return context.map(
        "joint advice",
        members.size(),
        k ->
            work.apply(
                members.get(k), new Projection(members.get(k).fit.get(), settings, seed + 1 + k)));
  }

  private int count(Mixture mixture, Member member) {
    return (int) Math.round(settings.replicates() * mixture.weights.getOrDefault(member.name, 0.0));
  }

  private int most(List<Mixture> mixtures, Member member) {
    return mixtures.stream().mapToInt(mixture -> count(mixture, member)).max().orElse(0);
  }

  private Table pool(List<Outcomes> parts, Mixture mixture) {
    return Outcomes.pool(parts, members.stream().map(member -> count(mixture, member)).toList())
        .table();
  }

  /** Shows the catch that the rule asks for, and what follows from taking its median. */
  private Table combine(Mixture mixture, Table ruled, Table taken) {
    List<Table.Row> limits =
        members.stream()
            .filter(member -> mixture.weights.containsKey(member.name))
            .map(member -> member.options.rows().get(0))
            .toList();
    boolean oneLimit = limits.stream().map(row -> row.text("limit")).distinct().count() == 1;
    List<String> columns = new ArrayList<>(ruled.columns());
    columns.addAll(List.of("limitName", "limit", "pUnderLimitByRule"));
    Table table = new Table(columns);
    for (int i = 0; i < ruled.rows().size(); i++) {
      Table.Row byRule = ruled.rows().get(i);
      List<@Nullable Object> cells = new ArrayList<>();
      for (String column : ruled.columns()) {
        String quantity = column.replaceFirst("(Lower|Upper)$", "");
        cells.add(
            quantity.equals("catch")
                ? byRule.cell(column)
                : column.equals("pTargetMissed")
                    ? (Object) Math.max(byRule.number(column), taken.rows().get(i).number(column))
                    : FutureModel.OUTPUTS.contains(quantity) && !mixture.alike.contains(quantity)
                        ? null
                        : taken.rows().get(i).cell(column));
      }
      cells.add((oneLimit ? "" : "each variant's ") + limits.get(0).text("limitName"));
      cells.add(oneLimit ? limits.get(0).number("limit") : null);
      cells.add(byRule.cell("pUnderLimit"));
      table.add(cells.toArray());
    }
    return table;
  }

  private Table decisions(List<Table> byTruth, String advice) {
    List<String> copied =
        List.of(
            "year",
            "catch",
            "fbar",
            "ssb",
            "biomass",
            "pUnderLimit",
            "pTargetMissed",
            "limitName",
            "limit");
    Table decisions =
        new Table(
            Stream.concat(Stream.of("advice", "truth", "scenario"), copied.stream()).toList());
    for (int k = 0; k < members.size(); k++) {
      String truth = members.get(k).name;
      byTruth
          .get(k)
          .groups(row -> row.text("scenario"))
          .forEach(
              (adviser, rows) ->
                  rows.stream()
                      .skip(1)
                      .forEach(
                          row ->
                              decisions.add(
                                  Stream.concat(
                                          Stream.of(adviser, truth, advice),
                                          copied.stream().map(row::cell))
                                      .toArray())));
    }
    return decisions;
  }

  private static List<String> years(Table options) {
    return options.rows().stream().map(row -> row.text("year")).distinct().toList();
  }
}
