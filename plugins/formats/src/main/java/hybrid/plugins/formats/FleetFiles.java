package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The Lowestoft catch files of each fleet, by the number or letter that ends their names.
 *
 * @param weights a table for each fleet, one for all, or none
 */
record FleetFiles(SortedMap<String, AgeTable> numbers, SortedMap<String, AgeTable> weights) {
  private static final Pattern FLEET = Pattern.compile("(.*?)(?:[_-]?0*(\\d+)|[_-]([a-z]))");

  static FleetFiles read(List<Path> numbers, List<Path> weights, Path folder, Reading into) {
    FleetFiles fleets = new FleetFiles(tables(numbers, into), tables(weights, into));
    if (weights.size() > 1 && !fleets.weights().keySet().equals(fleets.numbers().keySet())) {
      throw new InputException(
          folder,
          "the catch is in "
              + names(numbers)
              + ", and its weights are in "
              + names(weights)
              + ". Give weights for each fleet under its number or letter, or one file for all.");
    }
    if (numbers.size() > 1) {
      into.notes.add("each of these files is a fleet: " + names(numbers));
      if (weights.size() == 1 && !fleet(weights.get(0)).isEmpty()) {
        into.notes.add(
            Notes.warning(
                names(weights) + " is named for one fleet, and gives the weights of all"));
      }
    }
    return fleets;
  }

  /** Returns whether the files are of different fleets, rather than of stocks or years. */
  static boolean areFleets(List<Path> files) {
    List<String> fleets = files.stream().map(FleetFiles::fleet).distinct().toList();
    return fleets.size() == files.size()
        && !fleets.contains("")
        && files.stream()
                .map(file -> FLEET.matcher(Reading.stem(file)).replaceFirst("$1"))
                .distinct()
                .count()
            == 1
        && (fleets.contains("1")
            ? fleets.stream().allMatch(fleet -> fleet.matches("\\d{1,2}"))
                || files.stream().allMatch(file -> Reading.stem(file).matches(".*\\D0\\d*"))
            : files.stream()
                .allMatch(file -> Reading.stem(file).matches(".*\\D(0\\d*|\\d)|.*[_-][a-z]")));
  }

  private static String fleet(Path file) {
    Matcher name = FLEET.matcher(Reading.stem(file));
    if (!name.matches()) {
      return "";
    }
    return name.group(2) != null ? name.group(2) : name.group(3).toUpperCase(Locale.ROOT);
  }

  private static SortedMap<String, AgeTable> tables(List<Path> files, Reading into) {
    SortedMap<String, AgeTable> tables = new TreeMap<>();
    files.forEach(file -> tables.put(fleet(file), new LowestoftTable(file, into).byAge()));
    return tables;
  }

  private static String names(List<Path> files) {
    return files.isEmpty()
        ? "no file"
        : String.join(", ", files.stream().map(Reading::name).toList());
  }
}
