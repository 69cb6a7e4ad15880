package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.Findings;
import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The comparison of some variants: ranks, shared skill, spread and ensemble. */
public final class Comparison {
  public final Findings findings = new Findings();
  public final Map<String, Map<String, Double>> ensembles;

  private final String name;
  private final List<Entry> entries;
  private final Ensemble.Weights weights;
  private final List<Group> groups;
  private final Map<String, Hindcast.Skill> skills;
  private final Map<String, String> folders = new HashMap<>();
  private final int year;

  public Comparison(String name, List<Entry> entries, Ensemble.Weights weights) {
    this.name = name;
    this.entries = entries;
    this.weights = weights;
    Set<String> taken = new HashSet<>();
    entries.forEach(
        entry -> folders.put(entry.name, "variants/" + Results.safeName(entry.name, taken)));
    List<Entry> models = entries.stream().filter(Entry::isModel).toList();
    groups = Group.of(entries);
    skills = SharedHindcast.of(models);
    year =
        (models.isEmpty() ? entries : models)
            .stream()
                .filter(Entry::converged)
                .mapToInt(entry -> (int) entry.number("lastYear"))
                .min()
                .orElse(0);
    ensembles = models.size() < 2 ? Map.of() : Ensemble.weights(weights, models, groups, skills);
    groups.stream()
        .skip(1)
        .forEach(
            group ->
                findings.notes.add(
                    "AIC cannot compare group "
                        + group.label()
                        + " with group A: "
                        + group.differenceFrom(groups.get(0))));
    if (skills.values().stream().anyMatch(skill -> skill.count() == 0)) {
      findings.warnings.add(
          "The variants share no predicted survey value, so their hindcast skill cannot be"
              + " compared.");
    }
    if (models.size() > 1
        && ensembles.values().stream().mapToInt(Map::size).sum() < models.size()) {
      findings.warnings.add("Variants without hindcast skill are left out of the ensemble.");
    }
    warnIfUnlike(
        models,
        "Fbar or recruitment",
        spec -> spec.find("ages") + " " + spec.get("population").find("fbarAges"),
        "their ages or Fbar ages differ");
    warnIfUnlike(
        models,
        "biomass",
        spec -> spec.get("population").get("type").text(),
        "their population models differ");
  }

  private void warnIfUnlike(
      List<Entry> models, String what, Function<Json, String> definition, String why) {
    if (models.stream().map(entry -> definition.apply(entry.summary.get("spec"))).distinct().count()
        > 1) {
      findings.warnings.add(
          "The variants may not mean the same by "
              + what
              + ", since "
              + why
              + ". Read that part of the ensemble with care.");
    }
  }

  /** Returns every variant's files, and the comparison's own. */
  public Results files() {
    Results all = new Results().putAll("", findings.files).put("comparison.csv", ranking());
    entries.forEach(entry -> all.putAll(folders.get(entry.name) + "/", entry.files));
    Map.of(
            "ensemble.csv",
            Ensemble.table(ensembles, entries),
            "spread.csv",
            Spread.of(entries, year))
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
            "warnings");
    groups.forEach(group -> group.members().forEach(entry -> addRow(table, entry, group)));
    entries.stream().filter(entry -> !entry.isModel()).forEach(entry -> addRow(table, entry, null));
    return table;
  }

  private void addRow(Table table, Entry entry, @Nullable Group group) {
    Hindcast.Skill skill =
        skills.getOrDefault(entry.name, new Hindcast.Skill(0, Double.NaN, Double.NaN));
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
        group == null ? null : entry.diffuseAic(),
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
        String.join(" ", entry.warnings()));
  }
}
