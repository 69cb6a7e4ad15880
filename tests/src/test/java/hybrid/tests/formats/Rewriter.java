package hybrid.tests.formats;

import hybrid.core.internal.results.Results;
import hybrid.tests.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a native data set again, in a random mix of the forms that people save. */
final class Rewriter {
  private final Random random;

  Rewriter(long seed) {
    random = new Random(seed);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  void write(Results clean, Path folder) throws IOException {
    boolean book = random.nextInt(5) == 0;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    org.dhatim.fastexcel.Workbook workbook =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0");
    clean
        .files()
        .forEach(
            (name, csv) -> {
              List<List<String>> lines =
                  reshape(
                      csv.lines()
                          .map(line -> new ArrayList<>(List.of(line.split(",", -1))))
                          .collect(Collectors.toList()),
                      name.startsWith("covariates"));
              if (book) {
                var sheet =
                    workbook.newWorksheet(name.replace(".csv", "").toUpperCase(Locale.ROOT));
                IntStream.range(0, lines.size())
                    .forEach(
                        i ->
                            IntStream.range(0, lines.get(i).size())
                                .forEach(
                                    j -> {
                                      String cell = lines.get(i).get(j);
                                      if (cell.matches("-?[\\d.]+")) {
                                        sheet.value(i, j, Double.valueOf(cell));
                                      } else if (!cell.isEmpty()) {
                                        sheet.value(i, j, cell);
                                      }
                                    }));
              } else {
                Fixtures.write(folder.resolve(name), encode(lines));
              }
            });
    if (book) {
      workbook.finish();
      Fixtures.write(folder.resolve("stock.xlsx"), bytes.toByteArray());
    }
  }

  private List<List<String>> reshape(List<List<String>> table, boolean signed) {
    List<List<String>> lines = table;
    if (table.get(0).get(1).matches("\\d+") && random.nextInt(3) == 0) {
      lines = new ArrayList<>(List.of(new ArrayList<>(List.of("year", "age", "value"))));
      for (List<String> row : table.subList(1, table.size())) {
        for (int j = 1; j < row.size(); j++) {
          lines.add(new ArrayList<>(List.of(row.get(0), table.get(0).get(j), row.get(j))));
        }
      }
    }
    String prefix = pick(List.of("", "X", "age", "Age "));
    lines
        .get(0)
        .replaceAll(
            name ->
                name.matches("\\d+")
                    ? prefix + name + (name.equals("11") ? "+" : "")
                    : name.equals("condition") || random.nextBoolean()
                        ? name
                        : " " + name.toUpperCase(Locale.ROOT));
    String gap = signed ? "NA" : pick(List.of("", "NA", "NaN", "-1", "-9", "-999"));
    long order = random.nextLong();
    boolean numbered = random.nextInt(4) == 0;
    int trailing = random.nextInt(3);
    for (int i = 0; i < lines.size(); i++) {
      List<String> line = lines.get(i);
      line.replaceAll(cell -> cell.isEmpty() ? gap : cell);
      Collections.shuffle(line, new Random(order));
      if (numbered) {
        line.add(0, i == 0 ? "" : Integer.toString(i));
      }
      line.addAll(Collections.nCopies(trailing, ""));
    }
    if (random.nextBoolean()) {
      lines.add(2, List.of());
      lines.addAll(0, List.of(List.of("Donn\u00e9es simul\u00e9es"), List.of()));
    }
    return lines;
  }

  private byte[] encode(List<List<String>> lines) {
    String separator = pick(List.of(",", ";", "\t"));
    String quote = pick(List.of("", "\""));
    String text =
        lines.stream()
            .map(
                line ->
                    line.stream()
                        .map(
                            cell ->
                                quote
                                    + (separator.equals(";") ? cell.replace('.', ',') : cell)
                                    + quote)
                        .collect(Collectors.joining(separator)))
            .collect(Collectors.joining(pick(List.of("\n", "\r\n", "\r"))));
    String charset = pick(List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    return ((charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "") + text)
        .getBytes(Charset.forName(charset));
  }
}
