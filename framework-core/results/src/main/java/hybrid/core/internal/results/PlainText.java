package hybrid.core.internal.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tables and numbers for the terminal. */
public final class PlainText {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  private static final Set<String> LABELS =
      Set.of(
          "variant", "procedure", "scenario", "source", "estimator", "stratum", "advice", "truth");

  private PlainText() {}

  /** Returns a number to four significant digits, or whole if it is larger. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e12)) {
      return String.format(Locale.ROOT, "%.2e", value);
    }
    return size >= 1000 || value == Math.rint(value)
        ? Long.toString(Math.round(value))
        : new BigDecimal(value).round(new MathContext(4)).toPlainString();
  }

  /** Returns text without the control characters that a terminal would obey. */
  public static String safe(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  /** Lays a table out in columns, without those that are empty throughout. */
  public static String of(Table table) {
    return of(table, column -> column);
  }

  /** As {@link #of(Table)}, with a heading for each column, which may have several lines. */
  public static String of(Table table, UnaryOperator<String> headings) {
    List<String> shown =
        table.columns().stream()
            .filter(column -> table.rows().stream().anyMatch(row -> !row.text(column).isEmpty()))
            .toList();
    long height =
        shown.stream().mapToLong(column -> headings.apply(column).lines().count()).max().orElse(1);
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(table.rows().size() + height).toList();
    for (String column : shown) {
      List<String> cells =
          new ArrayList<>(
              table.rows().stream().map(row -> row.text(column).replace('\n', ' ')).toList());
      boolean numeric =
          !LABELS.contains(column)
              && cells.stream().allMatch(cell -> cell.isEmpty() || NUMBER.matcher(cell).matches());
      if (numeric) {
        boolean likelihood =
            column.equals("nll") || column.toLowerCase(Locale.ROOT).contains("aic");
        cells.replaceAll(
            cell ->
                cell.isEmpty()
                    ? "-"
                    : likelihood
                        ? String.format(Locale.ROOT, "%.2f", Double.valueOf(cell))
                        : number(Double.parseDouble(cell)));
      }
      cells.addAll(0, headings.apply(column).lines().toList());
      cells.addAll(0, Collections.nCopies(lines.size() - cells.size(), ""));
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines.get(i).append(numeric ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
