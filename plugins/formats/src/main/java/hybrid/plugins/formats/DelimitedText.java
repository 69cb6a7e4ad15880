package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import hybrid.api.data.TextFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads text whose cells are separated by commas, semicolons, tabs or spaces. The header shows
 * which.
 */
final class DelimitedText {
  private record Header(int line, char separator, List<String> cells) {}

  private DelimitedText() {}

  /** Returns a file's column names in plain form; none if it has no header with a year. */
  static List<String> columns(Path file) {
    return header(TextFiles.start(file), false)
        .map(header -> header.cells().stream().map(Sheet::plain).toList())
        .orElse(List.of());
  }

  /** Returns whether a file starts as a table does, with or without a column "year". */
  static boolean isTable(Path file) {
    String start = TextFiles.start(file);
    // The codes "1 2" near the top of a Lowestoft file would pass for ages.
    return header(start, false).isPresent()
        || (header(start, true).isPresent()
            && start.lines().limit(8).noneMatch(line -> line.matches("\\s*\\d{1,3}[\\s,]*")));
  }

  static Sheet read(Path file) {
    String text = TextFiles.read(file);
    Header header =
        header(text, true)
            .orElseThrow(
                () ->
                    new InputException(
                        file,
                        text.isBlank()
                            ? "the file is empty. Fill it, or remove it."
                            : "none of the first "
                                + Sheet.HEADER_SEARCH
                                + " lines is a header: one with a column \"year\", or a row of ages"
                                + " or years. Add one, separated by commas, semicolons or tabs."));
    // The labels of a header of two rows may stand on the line above.
    String[] parts = text.split("\n", header.line() + 2);
    int first =
        header.line() > 0
                && Headers.labelsStart(cells(parts[header.line() - 1], header.separator())) >= 0
            ? header.line() - 1
            : header.line();
    return sheet(file, text, first, header.separator());
  }

  /**
   * Returns whether a file starts with a row of names and a row with as many cells, unlike prose.
   */
  static boolean hasColumns(Path file) {
    return anyHeader(TextFiles.start(file)).filter(header -> header.cells().size() > 1).isPresent();
  }

  /** Reads a table with any columns, from its header on. */
  static Sheet readAny(Path file) {
    String text = TextFiles.read(file);
    Header header = anyHeader(text).orElseThrow(() -> AnyHeader.missing(file));
    return sheet(file, text, header.line(), header.separator());
  }

  private static Optional<Header> anyHeader(String text) {
    List<String> lines = firstLines(text);
    Header found = null;
    int best = 0;
    for (String separators : List.of(",\t;|", " ")) {
      for (int i = 0; i < lines.size(); i++) {
        String below =
            lines.stream()
                .skip(i + 1L)
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .findFirst()
                .orElse("");
        for (int k = 0; k < separators.length(); k++) {
          char separator = separators.charAt(k);
          List<String> cells = cells(lines.get(i), separator);
          List<String> next = cells(below, separator);
          // Any title has spaces, so they separate only if numbers stand under the words.
          boolean possible =
              separator != ' '
                  || (next.size() >= cells.size()
                      && next.size() <= cells.size() + 1
                      && next.stream().anyMatch(Headers::isNumber));
          int score = possible ? AnyHeader.score(cells, next) : 0;
          if (score > best) {
            found = new Header(i, separator, cells);
            best = score;
          }
        }
      }
      if (found != null && found.cells().size() > 1) {
        break;
      }
    }
    return Optional.ofNullable(found);
  }

  private static List<String> firstLines(String text) {
    return text.lines()
        .limit(Sheet.HEADER_SEARCH)
        .map(line -> line.substring(0, Math.min(line.length(), 16_000)))
        .toList();
  }

  private static Sheet sheet(Path file, String text, int first, char separator) {
    if (text.chars().filter(c -> c == separator || c == '\n').count() > Sheet.MAX_CELLS) {
      throw Sheet.tooLarge(file);
    }
    String body = text.split("\n", first + 1)[first];
    List<Sheet.Line> lines = new ArrayList<>();
    long next = first + 1L;
    try (CSVParser parser = parse(body, separator)) {
      for (CSVRecord line : parser) {
        lines.add(new Sheet.Line(next, line.stream().map(Sheet::trim).toList()));
        next = first + parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          file + ", line " + next,
          "a double quote is not closed, or stands inside a cell. Close it, or remove it.");
    }
    return new Sheet(file.toString(), lines, separator);
  }

  private static CSVParser parse(String text, char separator) throws IOException {
    // Runs of spaces separate like one, except within quotes.
    String body =
        separator != ' '
            ? text
            : Pattern.compile("\"[^\"\n]*+\"|(?m)^ ++| ++$| ++")
                .matcher(text)
                .replaceAll(
                    match ->
                        match.group().startsWith("\"")
                            ? Matcher.quoteReplacement(match.group())
                            : match.start() == 0
                                    || text.charAt(match.start() - 1) == '\n'
                                    || match.end() == text.length()
                                    || text.charAt(match.end()) == '\n'
                                ? ""
                                : " ");
    return CSVParser.parse(
        body,
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator == ',' || separator == ';')
            .get());
  }

  private static Optional<Header> header(String text, boolean anyCorner) {
    List<String> lines = firstLines(text);
    // A title may hold the word "year", so spaces are the last resort, and the fullest line wins.
    for (String separators : List.of("\t;,|", " ")) {
      List<Header> candidates =
          IntStream.range(0, lines.size())
              .filter(i -> !lines.get(i).startsWith("#"))
              .filter(i -> anyCorner || lines.get(i).toLowerCase(Locale.ROOT).contains("year"))
              .boxed()
              .flatMap(
                  i ->
                      separators
                          .chars()
                          .mapToObj(c -> new Header(i, (char) c, cells(lines.get(i), (char) c))))
              .toList();
      Optional<Header> found =
          candidates.stream()
              .filter(header -> Sheet.isHeader(header.cells()))
              .max(
                  Comparator.comparingLong(
                      header -> header.cells().stream().filter(cell -> !cell.isBlank()).count()));
      if (found.isEmpty() && anyCorner) {
        found =
            candidates.stream()
                .filter(
                    header ->
                        header.line() + 1 < lines.size()
                            && Headers.isUnnamedHeader(
                                header.cells(),
                                cells(lines.get(header.line() + 1), header.separator())))
                .findFirst();
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static List<String> cells(String line, char separator) {
    try (CSVParser parser = parse(line, separator)) {
      return parser.stream().limit(1).flatMap(CSVRecord::stream).map(Sheet::trim).toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }
}
