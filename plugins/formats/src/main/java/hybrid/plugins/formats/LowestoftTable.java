package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Landing;
import hybrid.api.data.Limits;
import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One Lowestoft table: five header lines, and a body in the layout that the last of them names. */
final class LowestoftTable {
  private static final int TITLE_LINES = 4;

  private final Path file;
  private final Lines lines;
  private final Reading into;
  private final Span years;
  private final Span ages;
  private final int layout;

  LowestoftTable(Path file, Reading into) {
    this.file = file;
    this.into = into;
    lines = new Lines(file);
    skipTitles();
    years = Limits.years(lines.takeSpan("year", 0), lines.place());
    ages = Limits.ages(lines.takeSpan("age", -1), lines.place());
    Lines.Line code = lines.take("the layout code");
    if (code.leadingValues() != 1) {
      throw lines.refuse(
          "this line should hold the layout code alone. Check the header above it: a title, two"
              + " codes, the years, the ages.");
    }
    layout = Numbers.whole(code.words().get(0), "layout code", 1, lines::place);
  }

  /** Moves to the years. The line of codes above them may hold anything, or be missing. */
  private void skipTitles() {
    for (int ahead = 0; ahead <= TITLE_LINES; ahead++) {
      if (values(ahead) >= 2
          && values(ahead + 1) >= 2
          && values(ahead + 2) == 1
          && startsWithYear(ahead)
          && !startsWithYear(ahead + 1)) {
        IntStream.range(0, ahead).forEach(i -> lines.take("a title"));
        return;
      }
    }
    while (values(0) < 2 || values(1) < 2) {
      lines.take("the header lines: two codes, the years, the ages and a layout code");
    }
    lines.take("two codes");
  }

  private long values(int ahead) {
    return lines.peek(ahead).map(Lines.Line::leadingValues).orElse(0L);
  }

  private boolean startsWithYear(int ahead) {
    return lines.peek(ahead).filter(line -> Headers.isYear(line.words().get(0))).isPresent();
  }

  AgeTable byAge() {
    requireAges();
    return cells(false);
  }

  /**
   * Reads landed fractions or the weights of landings or discards, where SAM takes a negative value
   * as 0.
   */
  AgeTable withNegativesAsZero() {
    requireAges();
    AgeTable given = cells(true);
    AgeTable table = new AgeTable(years, ages, (year, age) -> Math.max(0, given.get(year, age)));
    if (!table.equals(given)) {
      into.notes.add(
          Notes.warning(
              Reading.name(file) + " has negative values, which count as 0. Write NA for a gap"));
    }
    return table;
  }

  private void requireAges() {
    if (ages.first() < 0) {
      throw lines.refuse("the ages above are " + ages + ". A table by age needs ages from 0 up.");
    }
  }

  AgeTable cells(boolean signed) {
    if (layout > 5 || layout == 4) {
      throw lines.refuse(
          "the layout code is "
              + layout
              + ". A table by age needs 1 (years by ages), 2 (one row), 3 (one value) or 5 (one"
              + " value per year).");
    }
    boolean yearly = layout == 1 || layout == 5;
    List<double[]> rows = rows(yearly ? years.size() : 1, layout <= 2 ? ages.size() : 1, signed);
    return new AgeTable(
        years,
        ages,
        (year, age) ->
            rows.get(yearly ? year - years.first() : 0)[layout <= 2 ? age - ages.first() : 0]);
  }

  void addLandings() {
    List<double[]> rows = rows(years.size(), layout == 6 ? 2 : 1, false);
    for (int year : years) {
      double[] row = rows.get(year - years.first());
      if (!Double.isNaN(row[0])) {
        into.landings.add(
            layout == 6
                ? new Landing(year, row[0], row[0], row[1])
                : new Landing(year, row[0], Double.NaN, Double.NaN));
      }
    }
  }

  void addCovariate() {
    List<double[]> rows = rows(years.size(), 1, true);
    SortedMap<Integer, Double> values = new TreeMap<>();
    years.forEach(year -> values.put(year, rows.get(year - years.first())[0]));
    values.values().removeIf(value -> value.isNaN());
    into.covariates.put(Reading.stem(file), values);
  }

  private List<double[]> rows(int count, int width, boolean signed) {
    List<double[]> rows = new ArrayList<>();
    while (rows.size() < count) {
      rows.add(row(lines, width, signed, "row " + (rows.size() + 1) + " of " + count, into, file));
    }
    if (lines.peek(0).isPresent()) {
      into.notes.add(
          Notes.warning(
              Reading.name(file)
                  + ": lines from "
                  + lines.peek(0).orElseThrow().number()
                  + " on are past the years in its header, and not read"));
    }
    return rows;
  }

  /**
   * Takes one line of values. Surplus ones are passed over, unless decimal commas could have caused
   * them.
   */
  static double[] row(
      Lines lines, int width, boolean signed, String what, Reading into, Path file) {
    boolean commas = lines.peek(0).filter(line -> line.text().contains(",")).isPresent();
    List<String> words = lines.take(width, what);
    if (words.size() > width) {
      if (commas) {
        throw lines.refuse(
            "the commas here are ambiguous: they give "
                + words.size()
                + " values where "
                + width
                + " belong. Use decimal points, and spaces between values.");
      }
      into.notes.add(
          Notes.warning(
              Reading.name(file)
                  + ": some lines have values past the ages in the header, which are not read"));
    }
    return words.stream()
        .limit(width)
        .mapToDouble(
            word ->
                signed
                    ? Numbers.signed(word, lines::place)
                    : into.gaps.amount(word, file.toString(), lines::place))
        .toArray();
  }
}
