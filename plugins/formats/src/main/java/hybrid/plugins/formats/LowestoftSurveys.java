package hybrid.plugins.formats;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Limits;
import hybrid.api.data.Measure;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The Lowestoft survey file. Its count of fleets is often wrong, so blocks are read to the end. */
final class LowestoftSurveys {
  private LowestoftSurveys() {}

  static void read(Path file, Reading into) {
    Lines lines = new Lines(file);
    boolean counted = false;
    // The first block begins one line before its years, which its four flags follow.
    while (!hasYearsAt(lines, 1) && !hasCommentAsName(lines)) {
      Lines.Line line = lines.take("a survey: its name, years, flags and ages");
      counted |= line.isNumbers();
      if (line.leadingValues() >= 4) {
        throw lines.refuse(
            "there are data here before any whole survey header: a name, the years, two flags with"
                + " the start and end of sampling, and the ages.");
      }
    }
    if (!counted
        && lines.peek(0).filter(line -> line.text().matches("\\d+,*")).isPresent()
        && lines.peek(1).filter(line -> !line.comment().isEmpty()).isPresent()) {
      lines.take("the count of fleets");
    }
    while (lines.peek(0).isPresent()) {
      String name = name(lines, into, file);
      String place = lines.place();
      into.addSurvey(block(name, lines, into, file), place);
      while (lines.peek(0).filter(line -> line.isNumbers() && line.leadingValues() > 1).isPresent()
          && !startsWithYears(lines)) {
        lines.take("a surplus row");
        into.notes.add(
            Notes.warning(
                Reading.name(file)
                    + ": "
                    + name
                    + " has rows past the years in its header, which are not read"));
      }
    }
  }

  private static boolean hasYearsAt(Lines lines, int ahead) {
    return lines.peek(ahead).filter(line -> line.leadingValues() >= 2).isPresent()
        && lines.peek(ahead + 1).filter(line -> line.leadingValues() >= 4).isPresent();
  }

  /** Returns whether a block's years and flags come next, with no line for its name. */
  private static boolean startsWithYears(Lines lines) {
    return hasYearsAt(lines, 0) && lines.peek(0).orElseThrow().leadingValues() == 2;
  }

  private static boolean hasCommentAsName(Lines lines) {
    return startsWithYears(lines) && !lines.peek(0).orElseThrow().comment().isEmpty();
  }

  private static String name(Lines lines, Reading into, Path file) {
    boolean comment = hasCommentAsName(lines);
    if (!comment && startsWithYears(lines)) {
      lines.take("the years");
      throw lines.refuse("a survey starts here without a name. Give it one on the line above.");
    }
    String line =
        comment ? lines.peek(0).orElseThrow().comment() : lines.take("a survey's name").text();
    String given = Sheet.trim(line.replaceFirst(",+$", ""));
    if (comment) {
      into.notes.add(
          Notes.warning(
              Reading.name(file)
                  + ": \""
                  + given
                  + "\" is read as a survey's name. A # before the name alone does not leave a"
                  + " survey out"));
    }
    String name = given;
    for (int copy = 2; into.hasSurvey(name); copy++) {
      name = given + " (" + copy + ")";
    }
    if (!name.equals(given)) {
      into.notes.add(
          Reading.name(file)
              + ": another survey is named \""
              + given
              + "\", and is read as \""
              + name
              + "\"");
    }
    return name;
  }

  private static Survey block(String name, Lines lines, Reading into, Path file) {
    Span years = Limits.years(lines.takeSpan("year", 0), lines.place());
    List<String> flags = lines.take(4, "two flags, and the start and end of sampling");
    double timing =
        (Numbers.fraction(Numbers.amount(flags.get(2), lines::place), lines::place)
                + Numbers.fraction(Numbers.amount(flags.get(3), lines::place), lines::place))
            / 2;
    Span ages = Limits.ages(lines.takeSpan("age", -1), lines.place());
    boolean aggregate = ages.first() < 0;
    List<IndexValue> values = new ArrayList<>();
    for (int year : years) {
      double[] row =
          LowestoftTable.row(
              lines,
              aggregate ? 2 : ages.size() + 1,
              false,
              "the effort and values of " + name + " in " + year,
              into,
              file);
      for (int i = 1; i < row.length; i++) {
        if (row[i] > 0 && !(row[0] > 0)) {
          into.notes.add(
              Notes.warning(
                  Reading.name(file)
                      + ": "
                      + name
                      + " has no effort in "
                      + year
                      + ", so that year is a gap"));
        } else if (row[i] >= 0 && row[0] > 0) {
          values.add(
              new IndexValue(
                  year,
                  aggregate ? null : ages.first() + i - 1,
                  "",
                  row[i] / row[0],
                  timing,
                  Double.NaN));
        }
      }
    }
    return new Survey(name, values, aggregate ? Measure.SSB : null);
  }
}
