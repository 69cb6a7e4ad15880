package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The Lowestoft files of each fleet, by the number or letter that ends their names. */
final class FleetFiles {
  private static final Pattern FLEET = Pattern.compile("(.*?)(?:[_-]?0*(\\d+)|[_-]([a-z]))");
  private static final Pattern MEMBER = Pattern.compile("(\\d{1,3})L?(?:\\s*:\\s*(\\d{1,3})L?)?");

  private FleetFiles() {}

  /**
   * Adds the catch of the fleets, and of the sums of fleets whose files say what they are the sum
   * of.
   */
  static void readCatch(List<Path> files, List<Path> sumFiles, Reading into) {
    List<Path> fishing =
        files.stream()
            .filter(file -> files.size() == 1 || !TextFiles.read(file).contains("@sumof"))
            .toList();
    Map<String, AgeTable> tables = tables(fishing, file -> new LowestoftTable(file, into).byAge());
    if (files.size() < 2) {
      tables.values().forEach(only -> into.tables.put(Quantity.CATCH, only));
      return;
    }
    List<String> fleets = List.copyOf(tables.keySet());
    into.notes.add("each of these files is a fleet: " + names(fishing));
    into.fleets.addCatch(tables);
    for (Path file :
        Stream.concat(files.stream().filter(each -> !fishing.contains(each)), sumFiles.stream())
            .toList()) {
      try {
        List<String> members = members(file, fleets);
        String name =
            files.contains(file)
                ? fleet(file)
                : Reading.stem(file).substring(Reading.stem(file).lastIndexOf("sum"));
        into.fleets.addCatch(Map.of(name, new LowestoftTable(file, into).byAge()));
        into.fleets.addSum(name, members, file);
        into.notes.add(
            Reading.name(file) + " is the sum of the fleets " + String.join(", ", members));
        if (!into.files.contains(file)) {
          into.files.add(file);
        }
      } catch (InputException e) {
        into.files.remove(file);
        into.notes.add(BrokenTables.warning("summed catches", e));
      }
    }
  }

  /** Reads numbers and ranges, such as c(1, 3:4), from the last comment. Nothing is evaluated. */
  private static List<String> members(Path file, List<String> fleets) {
    String list =
        TextFiles.read(file)
            .lines()
            .map(String::strip)
            .filter(line -> line.startsWith("#"))
            .reduce("", (first, last) -> last)
            .replaceFirst("(?i)^[#'@\\s]*+(sum\\s?of)?[\\s:=]*+(c\\s*\\()?", "")
            .replaceFirst("\\)$", "");
    if (!MEMBER.matcher(list).find() || !MEMBER.matcher(list).replaceAll("").matches("[\\s,]*")) {
      throw new InputException(
          file,
          "its last comment does not list the fleets that it is the sum of. End it with a line such"
              + " as # c(1, 2).");
    }
    boolean numbered = fleets.stream().allMatch(fleet -> fleet.matches("\\d+"));
    List<String> members = new ArrayList<>();
    for (Matcher range = MEMBER.matcher(list); range.find(); ) {
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      for (int number = Math.min(from, to); number <= Math.max(from, to); number++) {
        String name =
            numbered || number < 1 || number > fleets.size()
                ? Integer.toString(number)
                : fleets.get(number - 1);
        if (!fleets.contains(name)) {
          throw new InputException(
              file,
              "its last comment names fleet "
                  + number
                  + ", but the fleets are "
                  + String.join(", ", fleets)
                  + ". Correct it.");
        }
        members.add(name);
      }
    }
    return members;
  }

  /** Adds a table from a file for each fleet, or from one for all. */
  static void read(
      Quantity quantity,
      List<Path> files,
      Function<Path, AgeTable> reader,
      Path folder,
      Reading into) {
    Map<String, AgeTable> tables = tables(files, reader);
    List<String> fleets = into.fleets.fishing();
    if (files.size() > 1
        && !(tables.keySet().containsAll(fleets)
            && tables.keySet().stream()
                .allMatch(name -> fleets.contains(name) || into.fleets.sums().contains(name)))) {
      throw new InputException(
          folder,
          "the catch is in "
              + names(
                  into.files.stream()
                      .filter(
                          file -> Reading.stem(file).matches("((.*[^a-z])?cn|.*canum)([^a-z].*)?"))
                      .toList())
              + ", and its "
              + quantity.tableName()
              + " is in "
              + names(files)
              + ". Give a file for each fleet under its number or letter, or one file for all.");
    }
    into.fleets.add(quantity, tables, folder);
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

  static String fleet(Path file) {
    Matcher name = FLEET.matcher(Reading.stem(file));
    if (!name.matches()) {
      return Fleets.ALL;
    }
    return name.group(2) != null ? name.group(2) : name.group(3).toUpperCase(Locale.ROOT);
  }

  /** Fleet 10 comes after fleet 9. */
  private static Map<String, AgeTable> tables(List<Path> files, Function<Path, AgeTable> reader) {
    Map<String, AgeTable> tables =
        new TreeMap<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    files.forEach(file -> tables.put(fleet(file), reader.apply(file)));
    return tables;
  }

  private static String names(List<Path> files) {
    return files.isEmpty()
        ? "no file"
        : String.join(", ", files.stream().map(Reading::name).toList());
  }
}
