package hybrid.core.internal.spec;

import hybrid.api.data.Survey;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.settings.Shapes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Resolves "extends", and merges overrides into what they override. */
public final class Inheritance {
  static final int MAX_CHAIN = 32;

  private Inheritance() {}

  /** Reads a file with its ancestors merged in. */
  public static Json read(Path file) {
    return resolve(JsonText.read(file));
  }

  public static Json resolve(Json json) {
    return resolve(json, new ArrayList<>(List.of(identity(json.place().file()))));
  }

  private static Json resolve(Json json, List<Path> chain) {
    Optional<Json> reference = json.find("extends");
    if (reference.isEmpty()) {
      return json.without("extends");
    }
    Path file = existingFile(reference.get());
    if (chain.contains(identity(file))) {
      throw reference
          .get()
          .refuse(
              "these files extend each other in a circle: "
                  + chain.stream()
                      .map(path -> path.getFileName() + " -> ")
                      .collect(Collectors.joining())
                  + file.getFileName()
                  + ". Remove one \"extends\".");
    }
    if (chain.size() > MAX_CHAIN) {
      throw reference
          .get()
          .refuse(
              "the chain of \"extends\" is past the limit of "
                  + MAX_CHAIN
                  + " files. Merge some of them.");
    }
    chain.add(identity(file));
    // A name and a description speak of one file only.
    return merge(
        resolve(JsonText.read(file), chain).without("name", "description", "$schema"),
        json.without("extends"));
  }

  /** Returns the file that a value names. */
  public static Path existingFile(Json reference) {
    Path file = Shapes.path(reference);
    if (!Files.isRegularFile(file)) {
      throw reference.refuse(
          "there is no file " + file + ". A path is relative to the file that names it.");
    }
    return file;
  }

  /**
   * Objects merge key by key, unless their types differ. Null removes, and anything else replaces.
   */
  public static Json merge(Json parent, Json child) {
    if (!child.isObject()) {
      return child;
    }
    boolean replaces =
        !parent.isObject()
            || (child.find("type").isPresent()
                && parent.find("type").isPresent()
                && !child.get("type").toString().equals(parent.get("type").toString()));
    Map<String, Json> merged = new LinkedHashMap<>(replaces ? Map.of() : parent.members());
    boolean surveyNames = child.place().path().endsWith(".surveys") && !replaces;
    child
        .members()
        .forEach(
            (name, value) -> {
              String key =
                  !surveyNames
                      ? name
                      : parent.members().keySet().stream()
                          .filter(other -> Survey.canonical(other).equals(Survey.canonical(name)))
                          .findFirst()
                          .orElse(name);
              Json earlier = merged.get(key);
              if (value.isNull() && (earlier != null || !surveyNames)) {
                merged.remove(key);
              } else {
                merged.put(key, earlier == null ? value : merge(earlier, value));
              }
            });
    return Json.of(merged, child.place());
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }
}
