package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.data.TextFiles;
import hybrid.api.data.Uncertainty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The files that SAM's users keep beside the Lowestoft ones: weights, tags and spawning components.
 */
final class SamFiles {
  private SamFiles() {}

  /** Reads them once the fleets and surveys are known. A broken one is a warning. */
  static void read(Path folder, Reading into) {
    List<List<String>> weights = new ArrayList<>();
    for (Path file : Reading.filesIn(folder)) {
      String name = Reading.name(file).toLowerCase(Locale.ROOT);
      if (into.files.contains(file)) {
        continue;
      }
      if (name.matches("weights[_-]?\\d{1,5}\\.(dat|txt)")) {
        ifWhole(file, Uncertainty.TABLE, () -> weights.addAll(weights(file, into)), into);
      } else if (name.matches("(.*[^a-z])?tags?\\.dat")
          && !into.others.containsKey(AnyTables.TAGS)) {
        ifWhole(
            file,
            AnyTables.TAGS,
            () -> into.others.put(AnyTables.TAGS, AnyTables.read(file)),
            into);
      } else if (name.equals("parts.txt")) {
        ifWhole(
            file,
            AnyTables.COMPONENTS,
            () -> into.others.put(AnyTables.COMPONENTS, components(file, into)),
            into);
      }
    }
    if (!weights.isEmpty()) {
      into.others.put(
          Uncertainty.TABLE,
          new DataTable(
              folder.resolve("weights").toString() + "_*.dat",
              List.of("source", "year", "age", "weight"),
              weights));
    }
  }

  private static void ifWhole(Path file, String table, Runnable read, Reading into) {
    try {
      read.run();
      into.files.add(file);
    } catch (InputException e) {
      into.notes.add(BrokenTables.warning(table, e));
    }
  }

  /** The file's number counts the catch fleets, then the surveys, and then the sums of fleets. */
  private static List<List<String>> weights(Path file, Reading into) {
    List<String> sources =
        new ArrayList<>(into.fleets.fishing().isEmpty() ? List.of("catch") : into.fleets.fishing());
    int fleets = sources.size();
    into.surveys.forEach(survey -> sources.add(survey.name()));
    sources.addAll(into.fleets.sums());
    int index = Integer.parseInt(FleetFiles.fleet(file)) - 1;
    if (index < 0 || index >= sources.size()) {
      throw new InputException(
          file,
          "its number is "
              + (index + 1)
              + ", but the data have "
              + sources.size()
              + " fleets and surveys: "
              + String.join(", ", sources)
              + ". Rename it.");
    }
    if (sources.stream()
            .filter(name -> Survey.canonical(name).equals(Survey.canonical(sources.get(index))))
            .count()
        > 1) {
      throw new InputException(
          file,
          "a fleet and a survey are both named \"" + sources.get(index) + "\". Rename the survey.");
    }
    boolean total =
        index >= fleets
            && index - fleets < into.surveys.size()
            && into.surveys.get(index - fleets).ages().isEmpty();
    AgeTable table = new LowestoftTable(file, into).cells(false);
    if (total ? table.ages().size() > 1 : table.ages().first() < 0) {
      throw new InputException(
          file,
          "it has the ages "
              + table.ages()
              + ", which do not fit "
              + sources.get(index)
              + ". Check the number in its name.");
    }
    List<List<String>> rows = new ArrayList<>();
    for (int year : table.years()) {
      for (int age : table.ages()) {
        if (!Double.isNaN(table.get(year, age))) {
          rows.add(
              List.of(
                  sources.get(index),
                  Integer.toString(year),
                  total ? "" : Integer.toString(age),
                  AnyTables.cell(table.get(year, age))));
        }
      }
    }
    into.notes.add(Reading.name(file) + " holds the weights of " + sources.get(index));
    return rows;
  }

  private static DataTable components(Path file, Reading into) {
    List<String> names =
        TextFiles.read(file).lines().map(Sheet::trim).filter(line -> !line.isEmpty()).toList();
    for (String name : names) {
      if (!into.hasSurvey(name)) {
        throw new InputException(
            file, "there is no survey \"" + name + "\". Give one survey's name on each line.");
      }
    }
    return new DataTable(file.toString(), List.of("survey"), names.stream().map(List::of).toList());
  }
}
