package hybrid.core.internal.advice;

import hybrid.core.internal.advice.longterm.LongTerm;
import hybrid.core.internal.advice.longterm.Point;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lets a scenario file name the long-term points wherever it can name a reference point. */
public final class NamedPoints {
  private static final String KEY = "longTerm";
  private static final String OF_FBAR = "fbarReferences";
  private static final String OF_STOCK = "ssbReferences";

  private NamedPoints() {}

  /** Returns a scenario file with the key "longTerm", if it is asked for or a point is named. */
  public static Json switchedOn(Json file, boolean asked) {
    return file.find(KEY).isEmpty() && (asked || !named(file).isEmpty())
        ? file.with(KEY, Json.object())
        : file;
  }

  /** Returns the settings with a fit's long-term points among the given ones, which win. */
  public static AdviceSettings settings(Json file, Results results) {
    Json all = file;
    List<String> named = named(file);
    for (Table.Row point : results.rows(LongTerm.POINTS)) {
      String name = point.text("name");
      if (point.is("estimate", "") && named.contains(name)) {
        throw AdviceSettings.refuse(
            "\"" + name + "\"",
            "this reference point was " + point.text("note") + ". Use another, or a number.");
      }
      if (!point.is("estimate", "") && !isGiven(file, name)) {
        String key = Point.OF_FBAR.contains(name) ? OF_FBAR : OF_STOCK;
        all =
            all.with(key, all.find(key).orElse(Json.object()).with(name, point.number("estimate")));
      }
    }
    return AdviceSettings.read(all);
  }

  /** Marks the long-term points in the table of reference points, where they have no interval. */
  public static void label(Json file, Results results) {
    results
        .table("reference-points.csv")
        .filter(table -> results.has(LongTerm.POINTS))
        .ifPresent(
            table -> {
              Table labelled = new Table(table.columns());
              for (Table.Row row : table.rows()) {
                boolean simulated =
                    names().anyMatch(row.text("name")::equals) && !isGiven(file, row.text("name"));
                labelled.add(
                    table.columns().stream()
                        .map(
                            column ->
                                !simulated
                                    ? row.text(column)
                                    : switch (column) {
                                      case "lower", "upper" -> "";
                                      case "note" -> "from the long-term simulation";
                                      default -> row.text(column);
                                    })
                        .toArray());
              }
              results.put("reference-points.csv", labelled);
            });
  }

  /** Returns the points that stand as values in the file, and that it does not give itself. */
  private static List<String> named(Json file) {
    String text =
        file.without("$schema", "name", "description", "limitName", "advice", KEY).toString();
    return names()
        .filter(
            name ->
                !isGiven(file, name)
                    && Pattern.compile("\"" + name + "\"(?!\\s*:)").matcher(text).find())
        .toList();
  }

  private static Stream<String> names() {
    return Stream.concat(Point.OF_FBAR.stream(), Point.OF_STOCK.stream());
  }

  private static boolean isGiven(Json file, String name) {
    return Stream.of(OF_FBAR, OF_STOCK)
        .anyMatch(key -> file.find(key).flatMap(given -> given.find(name)).isPresent());
  }
}
