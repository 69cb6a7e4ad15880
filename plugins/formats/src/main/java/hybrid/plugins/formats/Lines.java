package hybrid.plugins.formats;

import hybrid.api.data.InputException;
import hybrid.api.data.Span;
import hybrid.api.data.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The lines of a file of numbers, without blank lines and # comments, to be taken in turn. */
final class Lines {
  /**
   * One line.
   *
   * @param comment the last whole line of comment since the line before; empty if there is none
   */
  record Line(int number, String text, String comment) {
    List<String> words() {
      return Pattern.compile(text.matches("[^ \\t]*,.*") ? "\\s*,\\s*" : "\\s+")
          .splitAsStream(text)
          .limit(Sheet.MAX_CELLS)
          .toList();
    }

    /** Returns how many numbers the line starts with. */
    long leadingValues() {
      return words().stream().takeWhile(word -> !word.isEmpty() && Numbers.isValue(word)).count();
    }

    boolean isNumbers() {
      return leadingValues() == words().size();
    }
  }

  private final Path file;
  private final List<Line> lines = new ArrayList<>();
  private int next;

  Lines(Path file) {
    this.file = file;
    int number = 0;
    String comment = "";
    for (Iterator<String> all = TextFiles.read(file).lines().iterator(); all.hasNext(); ) {
      String whole = all.next().replace('\u00A0', ' ');
      String text = whole.replaceFirst("(^|(?<=[\\s\\d]))#(?!\\d|N/A).*|^\\s*#.*", "").strip();
      number++;
      if (!text.isEmpty()) {
        lines.add(new Line(number, text, comment));
        comment = "";
      } else if (!whole.isBlank()) {
        comment = whole.strip();
      }
      if (lines.size() > Sheet.MAX_CELLS / 5) {
        throw Sheet.tooLarge(file);
      }
    }
  }

  /** Returns a line that is still to come. */
  Optional<Line> peek(int ahead) {
    return next + ahead < lines.size() ? Optional.of(lines.get(next + ahead)) : Optional.empty();
  }

  Line take(String what) {
    Line line =
        peek(0)
            .orElseThrow(
                () ->
                    new InputException(
                        place(),
                        "the file ends here, where "
                            + what
                            + " should follow. Check that it is complete, and that its header is"
                            + " right."));
    next++;
    return line;
  }

  /** Takes a line, and returns its first words. */
  List<String> take(int count, String what) {
    List<String> words = take(what).words();
    if (words.size() < count) {
      throw refuse(
          "the line should hold "
              + what
              + " ("
              + count
              + " values), and has "
              + words.size()
              + ". Complete it, with -1 for gaps, or correct the header.");
    }
    return words;
  }

  Span takeSpan(String what, int least) {
    List<String> words = take(2, "the first and last " + what);
    Span span =
        new Span(
            Numbers.whole(words.get(0), "first " + what, least, this::place),
            Numbers.whole(words.get(1), "last " + what, least, this::place));
    if (span.size() == 0) {
      throw refuse(
          "the last "
              + what
              + ", "
              + span.last()
              + ", is before the first, "
              + span.first()
              + ". Swap them.");
    }
    return span;
  }

  /** Returns the place of the line that was taken last. */
  String place() {
    return file + (next == 0 ? "" : ", line " + lines.get(next - 1).number());
  }

  InputException refuse(String problem) {
    return new InputException(place(), problem);
  }
}
