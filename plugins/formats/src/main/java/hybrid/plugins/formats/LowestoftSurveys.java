package hybrid.plugins.formats;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Limits;
import hybrid.api.data.Measure;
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
    // The first block begins one line before its years, which its four flags follow.
    while (lines.peek(1).filter(line -> line.leadingValues() >= 2).isEmpty()
        || lines.peek(2).filter(line -> line.leadingValues() >= 4).isEmpty()) {
      if (lines.take("a survey: its name, years, flags and ages").leadingValues() >= 4) {
        throw lines.refuse(
            "there are data here before any whole survey header: a name, the years, two flags with"
                + " the start and end of sampling, and the ages.");
      }
    }
    while (lines.peek(0).isPresent()) {
      String name = Sheet.trim(lines.take("a survey's name").text().replaceFirst(",+$", ""));
      String place = lines.place();
      into.addSurvey(block(name, lines, into, file), place);
      while (lines
          .peek(0)
          .filter(line -> line.isNumbers() && line.leadingValues() > 1)
          .isPresent()) {
        lines.take("a surplus row");
        into.notes.add(
            Reading.name(file)
                + ": "
                + name
                + " has rows past the years in its header, which are not read");
      }
    }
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
              Reading.name(file)
                  + ": "
                  + name
                  + " has no effort in "
                  + year
                  + ", so that year is a gap");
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
