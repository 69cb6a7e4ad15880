package hybrid.core.internal.output;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Fleet;
import hybrid.api.data.Notes;
import hybrid.api.model.Key;
import hybrid.core.internal.data.ModelFleet;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.results.Checksum;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The result files of one fit. */
public final class FitFiles {
  private FitFiles() {}

  /** Returns the resolved spec and the checksums of its data files. */
  public static Json provenance(Spec spec, DataSet data) {
    Map<String, String> checksums = new TreeMap<>();
    data.files()
        .forEach(file -> checksums.put(String.valueOf(file.getFileName()), Checksum.of(file)));
    return Json.object("spec", resolved(spec), "dataChecksums", checksums);
  }

  public static Results of(Fit fit, Variant variant, Json provenance, Catalog catalog) {
    Results results = new Results().put("fit.json", summary(fit, variant, provenance, catalog));
    Map<String, Table> tables = new LinkedHashMap<>();
    tables.put("estimates.csv", estimates(fit.series(), "year"));
    if (fit.hasEstimates() && fit.assembly().hasLikelihood()) {
      tables.put("parameters.csv", FitTables.parameters(fit));
      tables.put(
          "at-age.csv",
          estimates(fit.estimates(key -> key.age() != null), "source", "group", "year", "age"));
      List<String> fleets = fit.assembly().data().fleets().stream().map(Fleet::name).toList();
      Predicate<Key> grouped =
          key ->
              key.age() == null
                  && key.year() != null
                  && !key.group().isEmpty()
                  && !key.name().equals(CompositionTables.EFFECTIVE);
      Predicate<Key> byFleet = key -> fleets.size() > 1 && fleets.contains(key.group());
      tables.put(
          "strata.csv", estimates(fit.estimates(grouped.and(byFleet.negate())), "stratum", "year"));
      tables.put("fleets.csv", estimates(fit.estimates(grouped.and(byFleet)), "fleet", "year"));
      tables.put(
          "constants.csv",
          estimates(
              fit.estimates(key -> key.age() == null && key.year() == null), "source", "group"));
      tables.put("predictions.csv", FitTables.predictions(fit));
      tables.put("states.csv", FitTables.states(fit));
      tables.putAll(CompositionTables.of(fit));
      tables.put("covariate-states.csv", CovariateTable.of(fit));
    }
    tables.forEach(
        (name, table) -> {
          if (!table.rows().isEmpty() || name.equals("estimates.csv")) {
            results.put(name, fit.converged() ? table : table.with("converged", row -> false));
          }
        });
    return results.put("data.csv", FitTables.data(fit.assembly()));
  }

  /** Returns the result of a variant that could not be fitted at all. */
  public static Results failed(Variant variant, String status, String message) {
    return new Results()
        .put(
            "fit.json",
            Json.object(
                "formatVersion",
                Results.FORMAT_VERSION,
                "name",
                variant.name(),
                "converged",
                false,
                "status",
                status,
                "warnings",
                List.of(message),
                "notes",
                List.of(),
                "levels",
                variant.levels(),
                "spec",
                variant.json()));
  }

  private static Json summary(Fit fit, Variant variant, Json provenance, Catalog catalog) {
    Declarations declared = fit.declared();
    int fixed = fit.layout.estimated.size();
    return Json.object(
        "formatVersion",
        Results.FORMAT_VERSION,
        "name",
        variant.name(),
        "converged",
        fit.converged(),
        "status",
        fit.converged() ? "converged" : "not converged",
        "nll",
        fit.nll(),
        "aic",
        2 * fit.nll() + 2 * fixed,
        "maxGradient",
        fit.maxGradient(),
        "fixedEffects",
        fixed,
        "randomEffects",
        declared.states.size(),
        "diffuseStates",
        declared.states.stream().filter(Declarations.State::isDiffuse).count(),
        "diffuseLogDet",
        fit.diffuseLogDet(),
        "observations",
        declared.observations.size(),
        "firstYear",
        fit.years().first(),
        "lastYear",
        fit.years().last(),
        "atBoundary",
        fit.solution.atBoundary().stream().map(i -> fit.layout.estimated.get(i).name()).toList(),
        "warnings",
        Stream.of(Warnings.of(fit), Notes.warnings(declared.notes), DataWarnings.of(fit))
            .flatMap(List::stream)
            .toList(),
        "notes",
        Notes.plain(declared.notes),
        "fitted",
        fitted(declared),
        "meanings",
        declared.meanings,
        "levels",
        variant.levels(),
        "spec",
        provenance.get("spec"),
        "dataChecksums",
        provenance.get("dataChecksums"),
        "version",
        Installation.version(),
        "plugins",
        catalog.versions());
  }

  /** Returns the spec with its data path made absolute, so that it can be run from anywhere. */
  private static Json resolved(Spec spec) {
    return spec.json()
        .find("data")
        .map(
            data ->
                spec.json()
                    .with(
                        "data",
                        data.isObject()
                            ? data.with("path", Shapes.path(data.get("path")).toAbsolutePath())
                            : Shapes.path(data).toAbsolutePath()))
        .orElse(spec.json());
  }

  /**
   * Describes what was fitted, part by part. Likelihoods are comparable only where all of this
   * agrees.
   */
  private static Map<String, Json> fitted(Declarations declared) {
    Map<String, List<Declarations.Observed>> parts = new TreeMap<>();
    for (Declarations.Observed each : declared.observations) {
      String part =
          switch (each.cell().kind()) {
            case INDEX -> "survey " + each.cell().source();
            case TABLE -> "table " + each.cell().source();
            case COVARIATE -> "covariate " + each.cell().source();
            case BIOLOGY -> "table " + each.cell().source();
            case CATCH -> "catch at age" + ofFleet(each.cell());
            default -> "landings" + ofFleet(each.cell());
          };
      parts.computeIfAbsent(part, key -> new ArrayList<>()).add(each);
    }
    Map<String, Json> fitted = new LinkedHashMap<>();
    parts.forEach(
        (part, list) ->
            fitted.put(
                part,
                Json.object(
                    "scale",
                    list.stream()
                        .map(each -> each.observation().scale())
                        .distinct()
                        .limit(4)
                        .collect(Collectors.joining("; ")),
                    "count",
                    list.size(),
                    "censored",
                    list.stream().filter(each -> each.observation().isCensored()).count(),
                    "checksum",
                    checksum(
                        list.stream()
                            .map(
                                each ->
                                    each.cell().year()
                                        + " "
                                        + each.cell().age()
                                        + " "
                                        + each.cell().stratum()
                                        + " "
                                        + each.observation().scale()
                                        + " "
                                        + each.observation().isCensored()
                                        + " "
                                        + Math.round(1e7 * each.observation().value()))))));
    if (!declared.priors.isEmpty()) {
      fitted.put(
          "priors",
          Json.object(
              "scale",
              "prior density",
              "count",
              declared.priors.size(),
              "censored",
              0,
              "checksum",
              checksum(
                  declared.priors.stream().map(prior -> prior.name() + " " + prior.settings()))));
    }
    return fitted;
  }

  private static String ofFleet(Cell cell) {
    return cell.source().equals(ModelFleet.ALL) ? "" : " of " + cell.source();
  }

  private static String checksum(Stream<String> lines) {
    return Checksum.of(lines.sorted().collect(Collectors.joining("\n"))).substring(0, 16);
  }

  private static Table estimates(List<Estimate> estimates, String... keys) {
    List<String> columns = new ArrayList<>(List.of("quantity"));
    columns.addAll(List.of(keys));
    columns.addAll(List.of("estimate", "logSe", "lower", "upper"));
    Table table = new Table(columns);
    Map<String, List<Estimate>> byQuantity =
        estimates.stream()
            .collect(
                Collectors.groupingBy(Estimate::quantity, LinkedHashMap::new, Collectors.toList()));
    byQuantity.forEach(
        (quantity, list) ->
            list.forEach(
                each -> {
                  List<@Nullable Object> cells = new ArrayList<>(List.of(quantity));
                  for (String key : keys) {
                    cells.add(
                        switch (key) {
                          case "source" -> each.name().source();
                          case "year" -> each.name().key().year();
                          case "age" -> each.name().key().age();
                          default -> each.name().key().group();
                        });
                  }
                  cells.addAll(List.of(each.value(), each.logSe(), each.lower(), each.upper()));
                  table.add(cells.toArray());
                }));
    return table;
  }
}
