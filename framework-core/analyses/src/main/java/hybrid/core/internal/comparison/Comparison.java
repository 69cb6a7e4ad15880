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
  private final List<VariantResults> variants;
  private final ComparisonSettings settings;
  private final Scorecard scorecard;
  private final List<Group> groups;
  private final SharedHindcast hindcast;
  private final Map<String, Meanings> meanings = new LinkedHashMap<>();
  private final Meanings gridMeanings;
  private final Map<String, String> folders = new HashMap<>();
  private final int year;

  public Comparison(String name, List<VariantResults> variants, Ensemble.Weights weights) {
    this(name, variants, ComparisonSettings.of(weights));
  }

  public Comparison(String name, List<VariantResults> variants, ComparisonSettings settings) {
    this.name = name;
    this.variants = variants;
    this.settings = settings;
    Set<String> taken = new HashSet<>();
    variants.forEach(
        variant -> folders.put(variant.name, "variants/" + Results.safeName(variant.name, taken)));
    List<VariantResults> models = variants.stream().filter(VariantResults::isModel).toList();
    groups = Group.of(variants);
    hindcast = new SharedHindcast(models);
    year =
        (models.isEmpty() ? variants : models)
            .stream()
                .filter(VariantResults::converged)
                .mapToInt(variant -> (int) variant.number("lastYear"))
                .min()
                .orElse(0);
    scorecard = new Scorecard(variants, groups, settings.thresholds());
    ensembles = weigh(models);
    ensembles.forEach(
        (label, weights) -> scorecard.warning(label, weights).ifPresent(findings.warnings::add));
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
    boolean stacked = settings.rule() == Ensemble.Weights.STACKING;
    groups.forEach(group -> findings.warnings.addAll(Duplicates.warnings(group, stacked)));
    hindcast.warning().ifPresent(findings.warnings::add);
    findings.warnings.addAll(HindcastTerms.warnings(models));

    ensembles.forEach(
        (label, members) ->
            meanings.put(
                label,
                new Meanings(
                    models.stream()
                        .filter(variant -> members.containsKey(variant.name))
                        .toList())));
    meanings.forEach(
        (label, each) ->
            findings.warnings.addAll(
                each.warnings("The ensemble of " + label + " leaves out ", "")));
    gridMeanings = new Meanings(Spread.grid(variants));
    gridMeanings.unlike.keySet().retainAll(Spread.QUANTITIES);
    findings.warnings.addAll(gridMeanings.warnings("The grid's spread leaves out ", ""));
  }

  /** Returns each ensemble's weights by variant. */
  private Map<String, Map<String, Double>> weigh(List<VariantResults> models) {
    Json own = settings.own();
    Map<String, Double> chosen = new LinkedHashMap<>();
    if (own != null) {
      chosen.putAll(OwnWeights.of(own, variants, findings));
    } else if (settings.rule() == Ensemble.Weights.SCREENED) {
      findings.warnings.addAll(scorecard.screeningWarnings());
      List<VariantResults> kept = models.stream().filter(scorecard::passes).toList();
      kept.forEach(variant -> chosen.put(variant.name, 1.0 / kept.size()));
      if (!kept.isEmpty() && kept.size() < models.size()) {
        findings.notes.add(
            "screened weights pool only "
                + Wording.names(List.copyOf(chosen.keySet()))
                + ". The other variants have a weight of 0");
      }
    } else if (models.size() > 1) {
      Map<String, Map<String, Double>> found =
          Ensemble.weights(settings.rule(), models, groups, hindcast);
      if (found.isEmpty() && settings.rule().needsHindcasts()) {
        findings.warnings.add(
            "The variants share no hindcast, so "
                + settings.word()
                + " weights give no ensemble. Run compare with --hindcast on variants that have a"
                + " survey in common, or choose other weights.");
      } else if (found.values().stream().mapToInt(Map::size).sum() < models.size()) {
        findings.warnings.add("Variants without hindcast skill are left out of the ensemble.");
      }
      return found;
    }
    return chosen.isEmpty() ? Map.of() : Map.of("all variants", chosen);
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
    List<VariantResults> variants = VariantResults.in(run);
    Comparison now =
        new Comparison(
            "",
            variants,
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
    Results all =
        new Results()
            .putAll("", findings.files)
            .putAll("", scorecard.files())
            .put("comparison.csv", ranking());
    variants.forEach(variant -> all.putAll(folders.get(variant.name) + "/", variant.files));
    Map.of(
            "ensemble.csv",
            Ensemble.table(ensembles, variants, this::poolable),
            SlotEvidence.FILE,
            SlotEvidence.of(variants, ranking(), gridMeanings.alike),
            "spread.csv",
            Spread.of(Spread.grid(variants), year, gridMeanings.alike))
        .forEach(
            (file, table) -> {
              if (!table.rows().isEmpty()) {
                all.put(file, table);
              }
            });
    for (String file :
        List.of(
            "mohn.csv",
            "long-term-points.csv",
            "long-term-curves.csv",
            "long-term-series.csv",
            "catch-options.csv",
            "advice.csv",
            "reference-points.csv",
            "status.csv",
            "yearly-reference-points.csv",
            "status-baselines.csv")) {
      Map<String, Table> parts = new LinkedHashMap<>();
      variants.forEach(
          variant -> variant.files.table(file).ifPresent(table -> parts.put(variant.name, table)));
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
            settings.word(),
            "variants",
            variants.stream()
                .map(
                    variant ->
                        Json.object("name", variant.name, "folder", folders.get(variant.name)))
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
    groups.forEach(group -> group.members().forEach(variant -> addRow(table, variant, group)));
    variants.stream()
        .filter(variant -> !variant.isModel())
        .forEach(variant -> addRow(table, variant, null));
    return table;
  }

  private void addRow(Table table, VariantResults variant, @Nullable Group group) {
    Hindcast.Skill skill =
        hindcast.skills.getOrDefault(variant.name, new Hindcast.Skill(0, Double.NaN, Double.NaN));
    Hindcast.Skill own = hindcast.own(variant.name);
    ToDoubleFunction<String> ofModel = key -> variant.isModel() ? variant.number(key) : Double.NaN;
    table.add(
        variant.name,
        variant.summary.get("status").text(),
        variant.converged(),
        group == null ? null : group.label(),
        group == null ? null : group.members().indexOf(variant) + 1,
        ofModel.applyAsDouble("nll"),
        ofModel.applyAsDouble("fixedEffects"),
        ofModel.applyAsDouble("diffuseStates"),
        ofModel.applyAsDouble("observations"),
        ofModel.applyAsDouble("aic"),
        group == null ? null : group.diffuseAic(variant),
        group == null ? null : group.deltaAic(variant),
        variant.converged() ? year : null,
        variant.estimate("ssb", year),
        variant.estimate("fbar", year),
        variant.estimate("biomass", year),
        variant.rho("ssb"),
        variant.rho("fbar"),
        variant.rho("recruitment"),
        variant.rho("biomass"),
        skill.mase(),
        skill.logScore(),
        ensembles.values().stream()
            .map(each -> each.get(variant.name))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(
                variant.isModel() && !ensembles.isEmpty() && settings.selects()
                    ? Double.valueOf(0)
                    : null),
        folders.get(variant.name),
        String.join(" ", variant.warnings()),
        ofModel.applyAsDouble("diffuseLogDet"),
        own.count() == 0 ? null : skill.count(),
        own.count() == 0 ? null : hindcast.surveys(),
        own.count() == 0 ? null : own.count(),
        own.mase(),
        Meanings.of(variant, "ssb"),
        Meanings.of(variant, "fbar"),
        Meanings.of(variant, "biomass"));
  }
}
