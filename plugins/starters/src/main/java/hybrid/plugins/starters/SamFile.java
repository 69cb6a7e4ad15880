package hybrid.plugins.starters;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A configuration as SAM's saveConf writes it: "$name", then rows of values. It keeps track of what
 * was used.
 */
final class SamFile {
  final Path file;
  private final Map<String, List<List<String>>> entries = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  SamFile(Path file) {
    this.file = file;
    List<List<String>> rows = new ArrayList<>();
    for (String line :
        TextFiles.read(file)
            .lines()
            .map(text -> text.replaceFirst("#.*", "").replace("\"", "").strip())
            .filter(text -> !text.isEmpty())
            .toList()) {
      if (line.startsWith("$")) {
        rows = new ArrayList<>();
        if (entries.put(line.substring(1), rows) != null) {
          throw new InputException(file, line + " is there twice. Keep one.");
        }
      } else {
        rows.add(List.of(line.split("\\s+", -1)));
      }
    }
  }

  /** Returns all the values of an entry; none if it is absent. */
  List<String> words(String name) {
    used.add(name);
    return entries.getOrDefault(name, List.of()).stream().flatMap(List::stream).toList();
  }

  String word(String name, int index, String byDefault) {
    return index < words(name).size() ? words(name).get(index) : byDefault;
  }

  /** Returns an entry that must hold this many whole numbers. NA is -1. */
  List<Integer> numbers(String name, int count) {
    List<String> words = words(name);
    if (words.size() != count || !words.stream().allMatch(word -> word.matches("NA|-?\\d{1,6}"))) {
      throw new InputException(
          file + ", at $" + name,
          "there are "
              + words.size()
              + " values, and these data need "
              + count
              + " whole numbers. Give the configuration that SAM's saveConf wrote for them.");
    }
    return words.stream().map(word -> word.equals("NA") ? -1 : Integer.parseInt(word)).toList();
  }

  /**
   * Returns the entries that were not asked for, and that hold something else than SAM's marks for
   * "off".
   */
  List<String> untranslated() {
    return entries.keySet().stream()
        .filter(name -> !used.contains(name))
        .filter(
            name ->
                requireNonNull(entries.get(name)).stream()
                    .flatMap(List::stream)
                    .anyMatch(
                        word ->
                            !List.of(
                                    "NA",
                                    "-1",
                                    name.startsWith("key") ? "NA" : "0",
                                    name.equals("obsLikelihoodFlag") ? "LN" : "NA")
                                .contains(word)))
        .toList();
  }
}
