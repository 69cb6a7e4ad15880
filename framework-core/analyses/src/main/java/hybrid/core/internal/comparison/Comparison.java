package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The comparison of some variants: ranks, shared skill, spread and ensemble. */
public final class Comparison {
  public final AnalysisResults findings = new AnalysisResults();
  public final Map<String, Map<String, Double>> ensembles;

  private final String name;
  private final List<VariantResults> entries;
  private final Ensemble.Weights weights;
  private final List<Group> groups;
  private final SharedHindcast hindcast;
  private final Map<String, Meanings> meanings = new LinkedHashMap<>();
  private final Meanings gridMeanings;
  private final Map<String, String> folders = new HashMap<>();
  private final int year;

  public Comparison(String name, List<VariantResults> entries, Ensemble.Weights weights) {
    this.name = name;
    this.entries = entries;
    this.weights = weights;
    Set<String> taken = new HashSet<>();
    entries.forEach(
        entry -> folders.put(entry.name, "variants/" + Results.safeName(entry.name, taken)));
    List<VariantResults> models = entries.stream().filter(VariantResults::isModel).toList();
    groups = Group.of(entries);
    hindcast = new SharedHindcast(models);
    year =
        (models.isEmpty() ? entries : models)
            .stream()
                .filter(VariantResults::converged)
                .mapToInt(entry -> (int) entry.number("lastYear"))
                .min()
                .orElse(0);
    ensembles =
        models.size() < 2 ? Map.of() : Ensemble.weights(weights, models, groups, hindcast.skills);
    groups.stream()
        .skip(1)
        .forEach(
            group ->
                findings.notes.add(
                    "AIC cannot compare group "
                        + group.label()
                        + " with group A: "
                        + group.differenceFrom(groups.get(0))));
    groups.forEach(group -> group.judgeRanks(findings));
    hindcast.warning().ifPresent(findings.warnings::add);
    if (models.size() > 1
        && ensembles.values().stream().mapToInt(Map::size).sum() < models.size()) {
      findings.warnings.add("Variants without hindcast skill are left out of the ensemble.");
    }
    ensembles.forEach(
        (label, members) ->
            meanings.put(
                label,
                new Meanings(
                    models.stream().filter(entry -> members.containsKey(entry.name)).toList())));
    meanings.forEach(
        (label, each) ->
            findings.warnings.addAll(
                each.warnings("The ensemble of " + label + " leaves out ", "")));
    gridMeanings = new Meanings(Spread.grid(entries));
    gridMeanings.unlike.keySet().retainAll(Spread.QUANTITIES);
    findings.warnings.addAll(gridMeanings.warnings("The grid's spread leaves out ", ""));
  }

  /** Returns the quantities that every member of an ensemble has, and means the same by. */
  public Set<String> poolable(String ensembleLabel) {
    Meanings found = meanings.get(ensembleLabel);
    return found == null ? Set.of() : Collections.unmodifiableSet(found.alike);
  }

  /**
   * Returns a stored run as it is, but for warnings about what release 1.0.0 got wrong in a
   * comparison.
   */
  public static Results reviewed(Results run) {
    Json stored = run.json("comparison.json").orElse(null);
    if (stored == null
        || run.table("comparison.csv")
            .filter(table -> !table.columns().contains("diffuseLogDet"))
            .isEmpty()) {
      return run;
    }
    List<VariantResults> entries = VariantResults.in(run);
    Comparison now =
        new Comparison(
            "",
            entries,
            Arrays.stream(Ensemble.Weights.values())
                .filter(each -> Shapes.word(each).equals(stored.get("weights").text()))
                .findFirst()
                .orElse(Ensemble.Weights.EQUAL));
    AnalysisResults found = new AnalysisResults();
    now.groups.forEach(group -> group.judgeRanks(found));
    now.hindcast.warning().ifPresent(found.warnings::add);
    Stream.concat(now.meanings.values().stream(), Stream.of(now.gridMeanings))
        .forEach(
            each ->
                found.warnings.addAll(
                    each.warnings(
                        "Do not use the stored ensemble or spread for ",
                        " Run the comparison again.")));
    return new Results()
        .putAll("", run)
        .put(
            "comparison.json",
            stored
                .with("warnings", joined(stored.get("warnings"), found.warnings))
                .with("notes", joined(stored.get("notes"), found.notes)));
  }

  private static List<String> joined(Json stored, Collection<String> more) {
    return Stream.concat(stored.items().stream().map(Json::text), more.stream())
        .distinct()
        .toList();
  }

  /** Returns every variant's files, and the comparison's own. */
  public Results files() {
    Results all = new Results().putAll("", findings.files).put("comparison.csv", ranking());
    entries.forEach(entry -> all.putAll(folders.get(entry.name) + "/", entry.files));
    Map.of(
            "ensemble.csv",
            Ensemble.table(ensembles, entries, this::poolable),
            "spread.csv",
            Spread.of(Spread.grid(entries), year, gridMeanings.alike))
        .forEach(
            (file, table) -> {
              if (!table.rows().isEmpty()) {
                all.put(file, table);
              }
            });
    for (String file :
        List.of("mohn.csv", "catch-options.csv", "reference-points.csv", "status.csv")) {
      Map<String, Table> parts = new LinkedHashMap<>();
      entries.forEach(
          entry -> entry.files.table(file).ifPresent(table -> parts.put(entry.name, table)));
      Table.stack("variant", parts).ifPresent(table -> all.put(file, table));
    }
    return all.put(
        "comparison.json",
        Json.object(
            "formatVersion",
            Results.FORMAT_VERSION,
            "name",
            name,
            "weights",
            Shapes.word(weights),
            "variants",
            entries.stream()
                .map(entry -> Json.object("name", entry.name, "folder", folders.get(entry.name)))
                .toList(),
            "warnings",
            findings.warnings,
            "notes",
            findings.notes));
  }

  private Table ranking() {
    Table table =
        new Table(
            "variant",
            "status",
            "converged",
            "group",
            "rank",
            "nll",
            "fixedEffects",
            "diffuseStates",
            "observations",
            "aic",
            "diffuseAic",
            "deltaAic",
            "year",
            "ssb",
            "fbar",
            "biomass",
            "rhoSsb",
            "rhoFbar",
            "rhoRecruitment",
            "rhoBiomass",
            "mase",
            "logScore",
            "weight",
            "folder",
            "warnings",
            "diffuseLogDet",
            "hindcastValues",
            "hindcastSurveys",
            "ownHindcastValues",
            "ownMase",
            "ssbMeaning",
            "fbarMeaning",
            "biomassMeaning");
    groups.forEach(group -> group.members().forEach(entry -> addRow(table, entry, group)));
    entries.stream().filter(entry -> !entry.isModel()).forEach(entry -> addRow(table, entry, null));
    return table;
  }

  private void addRow(Table table, VariantResults entry, @Nullable Group group) {
    Hindcast.Skill skill =
        hindcast.skills.getOrDefault(entry.name, new Hindcast.Skill(0, Double.NaN, Double.NaN));
    Hindcast.Skill own = hindcast.own(entry.name);
    ToDoubleFunction<String> ofModel = key -> entry.isModel() ? entry.number(key) : Double.NaN;
    table.add(
        entry.name,
        entry.summary.get("status").text(),
        entry.converged(),
        group == null ? null : group.label(),
        group == null ? null : group.members().indexOf(entry) + 1,
        ofModel.applyAsDouble("nll"),
        ofModel.applyAsDouble("fixedEffects"),
        ofModel.applyAsDouble("diffuseStates"),
        ofModel.applyAsDouble("observations"),
        ofModel.applyAsDouble("aic"),
        group == null ? null : group.diffuseAic(entry),
        group == null ? null : group.deltaAic(entry),
        entry.converged() ? year : null,
        entry.estimate("ssb", year),
        entry.estimate("fbar", year),
        entry.estimate("biomass", year),
        entry.rho("ssb"),
        entry.rho("fbar"),
        entry.rho("recruitment"),
        entry.rho("biomass"),
        skill.mase(),
        skill.logScore(),
        ensembles.values().stream()
            .map(each -> each.get(entry.name))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null),
        folders.get(entry.name),
        String.join(" ", entry.warnings()),
        ofModel.applyAsDouble("diffuseLogDet"),
        own.count() == 0 ? null : skill.count(),
        own.count() == 0 ? null : hindcast.surveys(),
        own.count() == 0 ? null : own.count(),
        own.mase(),
        Meanings.of(entry, "ssb"),
        Meanings.of(entry, "fbar"),
        Meanings.of(entry, "biomass"));
  }
}
