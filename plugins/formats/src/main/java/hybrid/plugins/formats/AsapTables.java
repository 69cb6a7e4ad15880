package hybrid.plugins.formats;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.DataTable;
import hybrid.api.data.Span;
import hybrid.api.data.Uncertainty;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an ASAP3 file holds besides its data at age, as tables with the file's own values. */
final class AsapTables {
  private static final Map<String, List<String>> COLUMNS =
      Map.of(
          Uncertainty.TABLE,
          List.of("source", "year", "cv", "sampleSize"),
          AnyTables.TOTALS,
          List.of("source", "year", "value"),
          AnyTables.COMPOSITIONS,
          List.of("source", "year", "age", "value"),
          AnyTables.INDEX_WEIGHTS,
          List.of("source", "year", "age", "value"),
          AnyTables.INDEX_SETTINGS,
          List.of(
              "source", "totalUnit", "compositionUnit", "timing", "firstAge", "lastAge", "fleet"),
          AnyTables.FBAR_AGES,
          List.of("firstAge", "lastAge"),
          AnyTables.BLOCKS,
          List.of("source", "year", "block"),
          AnyTables.SELECTIVITY,
          List.of("block", "form", "parameter", "age", "value", "phase", "lambda", "cv"));
  private static final List<String> CURVES =
      List.of("a50", "scale", "risingA50", "risingScale", "fallingA50", "fallingScale");

  private final Map<String, List<List<String>>> rows = new TreeMap<>();

  void add(String table, Object... cells) {
    rows.computeIfAbsent(table, key -> new ArrayList<>())
        .add(
            Arrays.stream(cells)
                .map(
                    cell ->
                        cell instanceof Double number ? AnyTables.cell(number) : cell.toString())
                .toList());
  }

  /** Adds what a fleet or an index observed in one year. The shares start at age 1. */
  void addYear(
      String source, int year, double total, double cv, List<Double> shares, double sampleSize) {
    if (!Double.isNaN(total)) {
      add(AnyTables.TOTALS, source, year, total);
    }
    if (cv >= 0 || !Double.isNaN(sampleSize)) {
      add(Uncertainty.TABLE, source, year, cv >= 0 ? cv : Double.NaN, Math.max(0, sampleSize));
    }
    if (shares.stream().anyMatch(share -> share > 0)) {
      IntStream.range(0, shares.size())
          .forEach(i -> add(AnyTables.COMPOSITIONS, source, year, i + 1, shares.get(i)));
    }
  }

  /**
   * Takes a block's settings: four numbers for each age, and then for each parameter of the two
   * curves. Only those of the block's own form are kept.
   */
  void addBlock(int block, double form, AsapStream in, Span ages) {
    String name =
        form == 1
            ? "age-specific"
            : form == 2 ? "logistic" : form == 3 ? "double-logistic" : AnyTables.cell(form);
    for (int row = 0; row < ages.size() + CURVES.size(); row++) {
      double[] values = in.numbers(4);
      int curve = row - ages.size();
      if (form == (curve < 0 ? 1 : curve < 2 ? 2 : 3) || name.equals(AnyTables.cell(form))) {
        add(
            AnyTables.SELECTIVITY,
            block,
            name,
            curve < 0 ? "selectivity" : CURVES.get(curve),
            curve < 0 ? Integer.toString(row + 1) : "",
            values[0],
            values[1],
            values[2],
            values[3]);
      }
    }
  }

  void attach(Path file, Reading into) {
    rows.forEach(
        (name, lines) ->
            into.others.put(
                name, new DataTable(file.toString(), requireNonNull(COLUMNS.get(name)), lines)));
  }
}
