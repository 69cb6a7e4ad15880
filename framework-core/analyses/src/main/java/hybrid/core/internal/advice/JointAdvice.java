package hybrid.core.internal.advice;

import com.google.common.collect.Lists;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
   * @param advice its manager's table
   * @param fit makes its fit again, so that only one per thread needs to be in memory
   * @param settings the scenario file, with its own long-term points
   */
  public record Member(
      String name, Table options, Table advice, Supplier<Fit> fit, AdviceSettings settings) {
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

  /** The projections by variant, which are made again if memory ran short. */
  private final Map<String, SoftReference<Projection>> projections = new ConcurrentHashMap<>();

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
    List<String> common = common();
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

  private List<String> common() {
    return members.get(0).options.rows().stream()
        .map(row -> row.text("scenario"))
        .distinct()
        .filter(
            name ->
                members.stream()
                    .noneMatch(member -> member.options.where("scenario", name).isEmpty()))
        .toList();
  }

  private void addTables(List<Mixture> mixtures, String advice) {
    Map<String, Map<String, Table>> files = new LinkedHashMap<>();
    for (Mixture mixture : mixtures.stream().filter(this::usable).toList()) {
      tables(mixture)
          .forEach(
              (file, table) ->
                  files
                      .computeIfAbsent("ensemble-" + file, key -> new LinkedHashMap<>())
                      .put(mixture.label, table));
    }
    files.forEach(
        (file, parts) ->
            Table.stack("ensemble", parts).ifPresent(table -> into.files.put(file, table)));
    if (settings.lastQuota() == null
        && !members.get(0).advice.rows().get(0).is("quotaChange", "")) {
      into.notes.add(
          "quotaChange is from "
              + LastQuota.source(settings, "the last year with catch")
              + ", since the scenario file has no \"lastQuota\"");
    }
    List<Table> byTruth =
        each(
            members,
            (member, projection) -> {
              Scenario followed = projection.scenarios.named(advice);
              Map<String, List<Action>> plans = new LinkedHashMap<>();
              members.forEach(
                  adviser ->
                      plans.put(
                          adviser.name,
                          projection.actions.taking(
                              followed, adviser.options.where("scenario", advice))));
              return projection.table(
                  plans, Math.min(DECISION_REPLICATES, settings.replicates()), context.inner());
            });
    into.files.put(
        "decision-table.csv",
        DecisionTable.of(members.stream().map(Member::name).toList(), byTruth, advice));
  }

  private Map<String, Table> tables(Mixture mixture) {
    List<Member> pooled =
        members.stream().filter(member -> mixture.weights.containsKey(member.name)).toList();
    List<Scenario> scenarios =
        common().stream().map(projection(pooled.get(0)).scenarios::named).toList();
    List<Integer> lags =
        pooled.stream()
            .map(member -> member.advice.rows().get(0))
            .map(row -> row.integer("ssbYear") - row.integer("year"))
            .distinct()
            .sorted()
            .toList();

    Map<String, List<Double>> decided = new HashMap<>();
    for (Scenario scenario : scenarios) {
      decided.put(
          scenario.name(),
          Decisions.of(
              scenario,
              settings.years(),
              lags,
              (earlier, lag) ->
                  each(
                          pooled,
                          (member, projection) ->
                              projection.highest(
                                  scenario, earlier, lag, count(mixture, member), context.inner()))
                      .stream()
                      .flatMapToDouble(Arrays::stream)
                      .toArray()));
    }
    Outcomes byRule =
        pool(
            mixture,
            pooled,
            (projection, name) ->
                projection.actions.of(
                    projection.scenarios.named(name), Objects.requireNonNull(decided.get(name))));
    Table ruled = byRule.table();
    // Each variant's rule asks for a catch of its own, but only one catch can be taken.
    Outcomes taken =
        pool(
            mixture,
            pooled,
            (projection, name) ->
                projection.actions.taking(
                    projection.scenarios.named(name), ruled.where("scenario", name)));
    Table options = combine(mixture, ruled, taken.table());
    List<List<Map<String, Double>>> points =
        each(
            pooled,
            (member, projection) ->
                scenarios.stream().map(scenario -> OwnPoints.of(projection, scenario)).toList());
    Shortfalls shortfalls = new Shortfalls(taken, byRule, lags);
    Consumer<String> warn =
        text -> into.warnings.add("The ensemble of " + mixture.label + ": " + text);
    scenarios.forEach(scenario -> shortfalls.warnOfRisk(scenario, warn));
    Map<String, Table> tables =
        ManagersTable.of(
            scenarios,
            options,
            taken,
            byRule,
            scenario ->
                OwnPoints.remark(
                        points.stream().map(own -> own.get(scenarios.indexOf(scenario))).toList())
                    + shortfalls.remark(scenario, warn));
    tables.put("catch-options.csv", options);
    return tables;
  }

  private Outcomes pool(
      Mixture mixture, List<Member> pooled, BiFunction<Projection, String, List<Action>> plan) {
    List<Outcomes> outcomes = new ArrayList<>();
    for (List<String> names :
        Lists.partition(common(), Draws.batch(settings.years(), settings.replicates()))) {
      List<Map.Entry<List<Draws>, List<Double>>> drawn =
          each(
              pooled,
              (member, projection) ->
                  Map.entry(
                      projection.draws(
                          names.stream().map(name -> plan.apply(projection, name)).toList(),
                          count(mixture, member),
                          context.inner()),
                      names.stream().map(projection::goal).toList()));
      for (int s = 0; s < names.size(); s++) {
        int at = s;
        outcomes.add(
            new Outcomes(
                names.get(s),
                drawn.stream().map(part -> part.getKey().get(at)).toList(),
                drawn.stream().map(part -> part.getValue().get(at)).toList()));
      }
    }
    return Outcomes.join(outcomes);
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

  private <T> List<T> each(List<Member> some, BiFunction<Member, Projection, T> work) {
    return context.map(
        "joint advice", some.size(), k -> work.apply(some.get(k), projection(some.get(k))));
  }

  private Projection projection(Member member) {
    Projection projection =
        Optional.ofNullable(projections.get(member.name))
            .map(SoftReference::get)
            .orElseGet(
                () ->
                    new Projection(
                        member.fit.get(), member.settings, seed + 1 + members.indexOf(member)));
    projections.put(member.name, new SoftReference<>(projection));
    return projection;
  }

  private int count(Mixture mixture, Member member) {
    return (int) Math.round(settings.replicates() * mixture.weights.getOrDefault(member.name, 0.0));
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

  private static List<String> years(Table options) {
    return options.rows().stream().map(row -> row.text("year")).distinct().toList();
  }
}
