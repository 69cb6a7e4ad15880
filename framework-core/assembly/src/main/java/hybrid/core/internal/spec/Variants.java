package hybrid.core.internal.spec;

import hybrid.core.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variants that some files define.
 *
 * @param isComparison false for one plain spec
 * @param settings the keys "weights" and "scorecard" of a comparison file
 */
public record Variants(String name, List<Variant> list, boolean isComparison, Json settings) {
  public static final int MAX_VARIANTS = 2000;
  public static final List<String> KEYS =
      List.of("name", "description", "$schema", "base", "grid", "variants", "weights", "scorecard");

  /** Reads specs and comparison files; data, if given, replace those of every variant. */
  public static Variants read(List<Path> files, @Nullable Path data) {
    Map<String, Variant> all = new LinkedHashMap<>();
    boolean comparison = files.size() > 1;
    String title = "";
    Json settings = Json.object();
    for (Path file : files) {
      Json json = Inheritance.read(file);
      boolean several = Stream.of("base", "grid", "variants").anyMatch(json.members()::containsKey);
      comparison |= several;
      for (String key : several ? List.of("weights", "scorecard") : List.<String>of()) {
        if (json.find(key).isPresent()) {
          if (settings.find(key).isPresent()) {
            throw json.get(key)
                .refuse("an earlier file sets \"" + key + "\" too. Keep it in one of them.");
          }
          settings = settings.with(key, json.get(key));
        }
      }
      title = json.find("name").map(Json::text).orElse(Spec.stem(file));
      for (Variant variant :
          several ? expand(json) : List.of(new Variant(new Spec(json).name(), json, Map.of()))) {
        String name =
            all.containsKey(variant.name()) && !several ? file.toString() : variant.name();
        Json spec =
            data == null
                ? variant.json()
                : variant
                    .json()
                    .with("data", new Spec(Json.object()).withData(data).json().get("data"));
        if (name.isBlank() || all.put(name, new Variant(name, spec, variant.levels())) != null) {
          throw json.refuse(
              "the variant name \""
                  + name
                  + "\" is empty or used twice. Give each variant its own.");
        }
      }
    }
    return new Variants(
        files.size() > 1 ? "comparison" : title, List.copyOf(all.values()), comparison, settings);
  }

  /** Returns a spec that is given in place or by its path. */
  public static Json specAt(Json reference) {
    return reference.isText()
        ? Inheritance.read(Inheritance.existingFile(reference))
        : Inheritance.resolve(reference);
  }

  private static List<Variant> expand(Json comparison) {
    comparison.allowing(KEYS);
    Json base = new Spec(specAt(comparison.get("base"))).json().without("name", "description");
    List<Variant> variants =
        new ArrayList<>(comparison.find("grid").map(grid -> cross(base, grid)).orElse(List.of()));
    comparison
        .find("variants")
        .ifPresent(
            named -> {
              refuseOver(named, (double) variants.size() + named.members().size());
              named
                  .members()
                  .forEach(
                      (name, overrides) ->
                          variants.add(
                              new Variant(
                                  name, Inheritance.merge(base, specAt(overrides)), Map.of())));
            });
    if (variants.isEmpty()) {
      throw comparison.refuse(
          "a comparison needs a \"grid\" or \"variants\" with at least one entry.");
    }
    return variants;
  }

  private static List<Variant> cross(Json base, Json grid) {
    grid.allowing(Spec.KEYS.subList(Spec.KEYS.indexOf("data"), Spec.KEYS.size()));
    refuseOver(
        grid,
        grid.members().values().stream()
            .mapToDouble(levels -> levels.members().size())
            .reduce(1, (a, b) -> a * b));
    List<Variant> crossed = List.of(new Variant("", base, Map.of()));
    for (Map.Entry<String, Json> slot : grid.members().entrySet()) {
      if (slot.getValue().members().isEmpty()) {
        throw slot.getValue().refuse("this slot has no labels. Give it one, or remove it.");
      }
      List<Variant> next = new ArrayList<>();
      for (Variant partial : crossed) {
        slot.getValue()
            .members()
            .forEach(
                (label, value) -> {
                  Map<String, String> levels = new LinkedHashMap<>(partial.levels());
                  levels.put(slot.getKey(), label);
                  Json overrides = Json.of(Map.of(slot.getKey(), value), base.place());
                  next.add(
                      new Variant(
                          String.join(" / ", levels.values()),
                          Inheritance.merge(partial.json(), overrides),
                          levels));
                });
      }
      crossed = next;
    }
    return grid.members().isEmpty() ? List.of() : crossed;
  }

  private static void refuseOver(Json place, double count) {
    if (count > MAX_VARIANTS) {
      throw place.refuse(
          "this makes "
              + (long) count
              + " variants, past the limit of "
              + MAX_VARIANTS
              + ". Split it into several comparisons.");
    }
  }
}
