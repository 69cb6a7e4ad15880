package hybrid.core.internal.authoring;

import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.comparison.Thresholds;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.Hypothesis;
import hybrid.core.internal.loop.MseFile;
import hybrid.core.internal.loop.procedure.Controls;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JSON Schema of specs and comparisons, made from the loaded options. */
public final class Schema {
  private static final Json TEXT = Json.object("type", "string");
  private static final Json NULL = Json.object("type", "null");

  private Schema() {}

  public static Json of(Catalog catalog) {
    Json definitions = Json.object();
    for (Slot slot : Slot.values()) {
      definitions = definitions.with(slot.key(), slot(slot, catalog.options(slot)));
    }
    Json number = Json.object("type", List.of("number", "null"));
    Map<String, Json> keys = new LinkedHashMap<>(Map.of());
    Stream.of("name", "description", "$schema", "extends").forEach(key -> keys.put(key, TEXT));
    keys.put("caveats", Json.object("type", "array", "items", TEXT));
    keys.put("units", object(Map.of("numbers", TEXT, "biomass", TEXT)));
    keys.put("data", anyOf(TEXT, reference("data")));
    Stream.of("years", "ages").forEach(key -> keys.put(key, Shapes.rangeSchema()));
    Stream.of("population", "recruitment", "fishing", "naturalMortality", "estimator")
        .forEach(key -> keys.put(key, reference(key)));
    keys.put("catch", Json.object("type", "array", "items", reference("catch")));
    keys.put("likelihoods", Json.object("type", "array", "items", reference("likelihoods")));
    Json process = anyOf(reference("biology"), NULL);
    keys.put(
        "biology",
        object(Spec.BIOLOGY_KEYS.stream().collect(Collectors.toMap(key -> key, key -> process))));
    keys.put("covariates", mapOf(anyOf(reference("covariates"), NULL)));
    keys.put(
        "fleets",
        mapOf(
            anyOf(
                object(
                    Map.of(
                        "fishing",
                        reference("fishing"),
                        "catch",
                        Json.object("type", "array", "items", reference("catch")),
                        "years",
                        anyOf(
                            Shapes.rangeSchema(),
                            Json.object("type", "array", "items", Shapes.rangeSchema())),
                        "catchWeight",
                        process,
                        "sumOf",
                        Json.object("type", "array", "items", TEXT))),
                NULL)));
    keys.put("surveys", mapOf(anyOf(reference("surveys"), NULL)));
    keys.put(
        "parameters",
        mapOf(
            anyOf(
                object(
                    Map.of(
                        "start",
                        number,
                        "fixed",
                        number,
                        "sameAs",
                        anyOf(TEXT, NULL),
                        "prior",
                        anyOf(reference("prior"), NULL))),
                NULL)));
    keys.replaceAll((key, schema) -> anyOf(schema, NULL));
    Map<String, Json> grid = new LinkedHashMap<>(keys);
    grid.keySet()
        .removeAll(List.of("name", "description", "$schema", "extends", "units", "caveats"));
    grid.replaceAll((key, schema) -> mapOf(schema));
    Map<String, Json> top = new LinkedHashMap<>(keys);
    top.put("base", anyOf(TEXT, reference("spec")));
    top.put("grid", object(grid));
    top.put("variants", mapOf(anyOf(TEXT, reference("spec"))));
    top.putAll(judgingKeys());
    Map<String, Json> loop = loopKeys();
    top.putAll(loop);
    Json inLoop =
        anyOf(
            Json.object("required", List.of("operatingModels")),
            Json.object("required", List.of("extends")));
    loop.replaceAll((key, schema) -> inLoop);
    return object(top)
        .with("dependencies", loop)
        .with("$schema", "http://json-schema.org/draft-07/schema#")
        .with("title", "A HYBRID spec, comparison or closed loop")
        .with("definitions", definitions.with("spec", object(keys)));
  }

  /** Returns the keys by which a comparison judges and weights its variants. */
  private static Map<String, Json> judgingKeys() {
    Json byName = mapOf(Json.object("type", "number", "minimum", 0));
    return Map.of(
        "weights",
        anyOf(Json.object("enum", ComparisonSettings.rules()), byName, NULL),
        "scorecard",
        anyOf(new RecordShape(Thresholds.class).schema(), NULL));
  }

  /** Returns the keys that only the file of a closed loop has. */
  private static Map<String, Json> loopKeys() {
    Json keys = new RecordShape(MseFile.class).schema().get("properties").without("years");
    Json spec = anyOf(TEXT, reference("spec"));
    Json entry = new RecordShape(Hypothesis.Entry.class).schema();
    Json model =
        entry
            .with("required", List.of("spec"))
            .with(
                "properties",
                entry
                    .get("properties")
                    .with("spec", spec)
                    .with("future", anyOf(new RecordShape(Future.class).schema(), NULL)));
    return new LinkedHashMap<>(
        keys.with("operatingModels", anyOf(TEXT, mapOf(anyOf(spec, model, NULL))))
            .with("procedures", mapOf(anyOf(reference(Slot.PROCEDURE.key()), NULL)))
            .with("measures", Json.object("type", "array", "items", reference(Slot.MEASURE.key())))
            .members());
  }

  /** Returns an option's keys, with those that all options of its slot have. */
  private static Json withCommonKeys(Slot slot, Json properties) {
    return switch (slot) {
      case DATA -> properties.with("path", TEXT);
      case PROCEDURE ->
          Inheritance.merge(properties, new RecordShape(Controls.class).schema().get("properties"));
      default -> properties;
    };
  }

  /** Nothing is required, not even the type: a file may inherit it. */
  private static Json slot(Slot slot, List<OptionType> options) {
    Json schema =
        Json.object(
            "type",
            "object",
            "properties",
            Json.object(
                "type", Json.object("enum", options.stream().map(OptionType::type).toList())));
    return options.isEmpty()
        ? schema
        : schema.with(
            "allOf",
            options.stream()
                .map(
                    option -> {
                      Json type =
                          Json.object("const", option.type(), "description", option.summary());
                      Json settings = option.settings().schema();
                      Json properties = settings.get("properties").with("type", type);
                      return Json.object(
                          "if",
                          Json.object(
                              "required", List.of("type"), "properties", Json.object("type", type)),
                          "then",
                          settings.with("properties", withCommonKeys(slot, properties)));
                    })
                .toList());
  }

  private static Json object(Map<String, Json> properties) {
    return Json.object(
        "type", "object", "properties", new TreeMap<>(properties), "additionalProperties", false);
  }

  private static Json mapOf(Json values) {
    return Json.object("type", "object", "additionalProperties", values);
  }

  private static Json anyOf(Json... forms) {
    return Json.object("anyOf", List.of(forms));
  }

  private static Json reference(String name) {
    return Json.object("$ref", "#/definitions/" + name);
  }
}
