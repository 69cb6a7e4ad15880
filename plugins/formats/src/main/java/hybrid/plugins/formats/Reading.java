package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Landing;
import hybrid.api.data.Limits;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A data set while it is being read. */
final class Reading {
  final Map<Quantity, AgeTable> tables = new EnumMap<>(Quantity.class);
  final List<Survey> surveys = new ArrayList<>();
  final List<Landing> landings = new ArrayList<>();
  final Map<String, SortedMap<Integer, Double>> covariates = new LinkedHashMap<>();
  final List<Path> files = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();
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

  /**
   * Sums the catch of several fleets, and weights their mean weights, where each has some, by it.
   */
  void addCatch(List<AgeTable> numbers, List<AgeTable> weights, Object place) {
    if (weights.size() > 1 && weights.size() != numbers.size()) {
      throw new InputException(
          place,
          "there are catch weights for "
              + weights.size()
              + " fleets, and catch for "
              + numbers.size()
              + ". Give weights for each fleet, or one table for all.");
    }
    if (!numbers.isEmpty()) {
      tables.put(Quantity.CATCH, numbers.size() == 1 ? numbers.get(0) : sum(numbers, place));
    }
    if (weights.size() == 1) {
      tables.put(Quantity.CATCH_WEIGHT, weights.get(0));
    } else if (!weights.isEmpty()) {
      notes.add(
          "the catch weights are the means of the fleets' weights, weighted by their catch in"
              + " numbers");
      AgeTable total = requireNonNull(tables.get(Quantity.CATCH));
      tables.put(
          Quantity.CATCH_WEIGHT,
          new AgeTable(
              total.years(),
              total.ages(),
              (year, age) ->
                  total.get(year, age) > 0
                      ? IntStream.range(0, numbers.size())
                              .filter(i -> numbers.get(i).get(year, age) > 0)
                              .mapToDouble(
                                  i ->
                                      numbers.get(i).get(year, age) * weights.get(i).get(year, age))
                              .sum()
                          / total.get(year, age)
                      : weights.stream()
                          .mapToDouble(table -> table.get(year, age))
                          .filter(Double::isFinite)
                          .average()
                          .orElse(Double.NaN)));
    }
  }

  private AgeTable sum(List<AgeTable> fleets, Object place) {
    notes.add(
        "the catch of "
            + fleets.size()
            + " fleets is summed; a fleet counts as zero outside its own years and ages, and a gap"
            + " within them is a gap in the sum");
    Span years =
        Limits.years(
            Span.covering(
                fleets.stream().flatMap(table -> table.years().toList().stream()).toList()),
            place);
    Span ages =
        Limits.ages(
            Span.covering(
                fleets.stream().flatMap(table -> table.ages().toList().stream()).toList()),
            place);
    return new AgeTable(
        years,
        ages,
        (year, age) ->
            fleets.stream()
                .filter(table -> table.years().contains(year) && table.ages().contains(age))
                .mapToDouble(table -> table.get(year, age))
                .reduce(Double::sum)
                .orElse(Double.NaN));
  }

  DataSet finish(Path path) {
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
    landings.sort(Comparator.comparingInt(Landing::year));
    return new DataSet(
        tables,
        List.copyOf(surveys),
        List.copyOf(landings),
        covariates,
        List.copyOf(files),
        List.copyOf(notes),
        suggestions);
  }
}
