package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A data set while it is being read. */
final class Reading {
  final Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
  final List<Survey> surveys = new ArrayList<>();
  final List<Landing> landings = new ArrayList<>();
  final Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>();
  final List<Path> files = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();
  final Fleets fleets = new Fleets(this);
  final Map<String, DataTable> others = new TreeMap<>();
  final GapMarks gaps = new GapMarks();
  final Map<String, Span> suggestions = new TreeMap<>();

  /** Returns the visible files of a folder in order of name, or the path itself if it is a file. */
  static List<Path> filesIn(Path path) {
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    try (Stream<Path> listed = Files.list(path)) {
      return listed
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && !name(file).startsWith(".")
                      && !name(file).startsWith("~$"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(path, "the folder cannot be read. Check its permissions.");
    }
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Returns the lower-case name without its extension. */
  static String stem(Path file) {
    return name(file).toLowerCase(Locale.ROOT).replaceFirst("\\.[^.]*$", "");
  }

  static boolean hasExtension(Path file, String... extensions) {
    return Arrays.stream(extensions)
        .anyMatch(extension -> name(file).toLowerCase(Locale.ROOT).endsWith("." + extension));
  }

  boolean hasSurvey(String name) {
    return surveys.stream()
        .anyMatch(other -> Survey.canonical(other.name()).equals(Survey.canonical(name)));
  }

  void addSurvey(Survey survey, Object place) {
    if (hasSurvey(survey.name())) {
      throw new InputException(
          place, "there are two surveys named \"" + survey.name() + "\". Give each its own name.");
    }
    surveys.add(survey);
  }

  DataSet finish(Path path) {
    landings.sort(Comparator.comparingInt(Landing::year));
    DataSet data =
        fleets.summedInto(
            new DataSet(
                tables,
                List.copyOf(surveys),
                List.copyOf(landings),
                covariates,
                List.of(),
                List.of(),
                suggestions),
            path);
    others.forEach(
        (name, table) ->
            AnyTables.textFiles(path, name).stream()
                .filter(file -> !files.contains(file))
                .forEach(
                    file ->
                        notes.add(
                            Notes.warning(
                                name(file)
                                    + " is not read, because the table "
                                    + name
                                    + " comes from "
                                    + table.place()
                                    + ". To change that table, convert the data and edit it"
                                    + " there"))));

    List<String> passed =
        filesIn(path).stream()
            .filter(file -> !files.contains(file) && !hasExtension(file, "json", "md"))
            .map(Reading::name)
            .toList();
    if (!passed.isEmpty()) {
      notes.add("files not read: " + String.join(", ", passed));
    }
    notes.addAll(gaps.warnings());
    files.forEach(file -> TextFiles.encodingNote(file).ifPresent(notes::add));
    return new DataSet(
            data.tables(),
            data.surveys(),
            data.landings(),
            covariates,
            List.copyOf(files),
            List.copyOf(notes),
            suggestions)
        .withFleets(data.fleets())
        .withOtherTables(others);
  }
}
