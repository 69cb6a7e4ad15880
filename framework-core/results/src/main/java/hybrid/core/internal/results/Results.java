package hybrid.core.internal.results;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The files of one run, by their paths within its folder. */
public final class Results {
  /**
   * The version of every result format. A change that an older reader would misread must raise it.
   */
  public static final int FORMAT_VERSION = 1;

  private final SortedMap<String, String> files = new TreeMap<>();

  public static Results fromJson(Json json) {
    Results results = new Results();
    json.members().forEach((path, text) -> results.put(path, text.text()));
    return results;
  }

  /** Refuses a stored file from a later release. */
  public static Json checkVersion(Json stored) {
    if (stored.get("formatVersion").integer() > FORMAT_VERSION) {
      throw stored
          .get("formatVersion")
          .refuse(
              "this was written in format "
                  + stored.get("formatVersion")
                  + ", and this HYBRID reads up to "
                  + FORMAT_VERSION
                  + ". Use a newer HYBRID.");
    }
    return stored;
  }

  /**
   * Returns a file name made from any text: letters, digits and hyphens, unlike any name already
   * taken.
   */
  public static String safeName(String text, Set<String> taken) {
    String plain =
        java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
    plain = plain.substring(0, Math.min(80, plain.length())).replaceAll("^-|-$", "");
    // Windows reserves a few short names.
    String base = plain.matches("|con|prn|aux|nul|(com|lpt)\\d") ? "x" + plain : plain;
    String name = base;
    for (int count = 2; !taken.add(name); count++) {
      name = base + "-" + count;
    }
    return name;
  }

  public Results put(String path, String text) {
    files.put(path, text);
    return this;
  }

  public Results put(String path, Table table) {
    return put(path, table.toCsv());
  }

  public Results put(String path, Json json) {
    return put(path, JsonText.write(json, true));
  }

  /** Adds other results under a prefix, which is empty or ends in a slash. */
  public Results putAll(String prefix, Results others) {
    others.files.forEach((path, text) -> put(prefix + path, text));
    return this;
  }

  /** Returns the files under a prefix. */
  public Results under(String prefix) {
    Results inner = new Results();
    files
        .subMap(prefix, prefix + Character.MAX_VALUE)
        .forEach((path, text) -> inner.put(path.substring(prefix.length()), text));
    return inner;
  }

  public SortedMap<String, String> files() {
    return Collections.unmodifiableSortedMap(files);
  }

  public boolean has(String path) {
    return files.containsKey(path);
  }

  public Optional<Table> table(String path) {
    return Optional.ofNullable(files.get(path)).map(Table::parse);
  }

  /** Returns a table's rows; none if there is no such file. */
  public List<Table.Row> rows(String path) {
    return table(path).map(Table::rows).orElse(List.of());
  }

  public Optional<Json> json(String path) {
    return Optional.ofNullable(files.get(path)).map(text -> JsonText.parse(text, Path.of(path)));
  }
}
