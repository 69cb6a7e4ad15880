package hybrid.plugins.formats;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.TextFiles;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pf4j.Extension;

/** The report of the ADMB random-effects model that rema replaced. */
@Extension
@Option(
    type = "rwout",
    summary = "ADMB's rwout.rep, from the random-effects survey model.",
    equation =
        """
        yrs_srv, srv_est and srv_sd give the survey "biomass"; the same with _LL give "cpue".
        Strata are named 1, 2, ... by column, and cv = sqrt(exp(sd^2) - 1).\
        """)
final class AdmbReport implements DataFormat {
  @Override
  public boolean recognises(Path path) {
    return reports(path).size() == 1;
  }

  private static List<Path> reports(Path path) {
    return Reading.filesIn(path).stream()
        .filter(
            file ->
                TextFiles.start(file)
                    .lines()
                    .anyMatch(line -> line.strip().matches("yrs_srv|srv_est")))
        .toList();
  }

  @Override
  public DataSet read(Path path) {
    Path file = reports(path).stream().findFirst().orElse(path);
    Map<String, List<Lines.Line>> blocks = blocks(file);
    Reading into = new Reading();
    into.files.add(file);
    into.addSurvey(survey("biomass", "", blocks, file, into), file);
    if (blocks.containsKey("srv_est_LL") || blocks.containsKey("yrs_srv_LL")) {
      into.addSurvey(survey("cpue", "_LL", blocks, file, into), file);
    }
    if (blocks.containsKey("yrs")) {
      into.suggestions.put("years", Span.covering(years("yrs", blocks, file)));
    }
    return into.finish(path);
  }

  /** A block may be repeated, but one that is read must then hold the same numbers. */
  private static Map<String, List<Lines.Line>> blocks(Path file) {
    Map<String, List<Lines.Line>> blocks = new LinkedHashMap<>();
    for (Lines lines = new Lines(file); lines.peek(0).isPresent(); ) {
      String name = lines.take("a name").text();
      String place = lines.place();
      List<Lines.Line> block = new ArrayList<>();
      while (lines
          .peek(0)
          .filter(line -> line.leadingValues() > 0 || line.words().size() > 1)
          .isPresent()) {
        block.add(lines.take("numbers"));
      }
      List<Lines.Line> first = blocks.putIfAbsent(name, block);
      if (first != null
          && name.matches("yrs|(yrs_srv|srv_est|srv_sd)(_LL)?")
          && !numbers(first, file).equals(numbers(block, file))) {
        throw new InputException(
            place, "\"" + name + "\" is there twice, with different numbers. Keep one.");
      }
    }
    return blocks;
  }

  private static List<Double> numbers(List<Lines.Line> block, Path file) {
    return block.stream()
        .flatMap(
            line ->
                line.words().stream()
                    .map(word -> Numbers.signed(word, () -> file + ", line " + line.number())))
        .toList();
  }

  private static Survey survey(
      String name, String suffix, Map<String, List<Lines.Line>> blocks, Path file, Reading into) {
    List<Integer> years = years("yrs_srv" + suffix, blocks, file);
    List<double[]> estimates = matrix("srv_est" + suffix, years.size(), blocks, file, into);
    List<double[]> sds = matrix("srv_sd" + suffix, years.size(), blocks, file, into);
    int strata = estimates.get(0).length;
    if (sds.get(0).length != strata) {
      throw new InputException(
          file,
          "srv_est"
              + suffix
              + " has "
              + strata
              + " strata, and srv_sd"
              + suffix
              + " "
              + sds.get(0).length
              + ". Give both the same.");
    }
    List<IndexValue> values = new ArrayList<>();
    for (int i = 0; i < years.size(); i++) {
      for (int s = 0; s < strata; s++) {
        double value = estimates.get(i)[s];
        if (!Double.isNaN(value)) {
          values.add(
              new IndexValue(
                  years.get(i),
                  null,
                  strata == 1 ? "" : Integer.toString(s + 1),
                  value,
                  Double.NaN,
                  value == 0 ? Double.NaN : Math.sqrt(Math.expm1(Math.pow(sds.get(i)[s], 2)))));
        }
      }
    }
    return new Survey(name, values, null);
  }

  private static List<Integer> years(String name, Map<String, List<Lines.Line>> blocks, Path file) {
    Set<Integer> years = new LinkedHashSet<>();
    for (Lines.Line line : block(name, blocks, file)) {
      for (String word : line.words()) {
        if (!years.add(Numbers.whole(word, "year", 0, () -> file + ", line " + line.number()))) {
          throw new InputException(
              file + ", line " + line.number(), "the year " + word + " is given twice. Keep one.");
        }
      }
    }
    Limits.years(Span.covering(years), file + ", " + name);
    return List.copyOf(years);
  }

  /**
   * Returns a row of strata for each year. With one stratum, ADMB writes the years along one line.
   */
  private static List<double[]> matrix(
      String name, int years, Map<String, List<Lines.Line>> blocks, Path file, Reading into) {
    List<Lines.Line> lines = block(name, blocks, file);
    List<double[]> rows = new ArrayList<>();
    for (Lines.Line line : lines) {
      rows.add(
          line.words().stream()
              .mapToDouble(
                  word -> into.gaps.amount(word, name, () -> file + ", line " + line.number()))
              .toArray());
      if (rows.get(rows.size() - 1).length != rows.get(0).length) {
        throw new InputException(
            file + ", line " + line.number(),
            "this row of "
                + name
                + " differs in length from the first. Give each row a value per stratum, with -9"
                + " for gaps.");
      }
    }
    List<double[]> byYear =
        rows.size() == 1 && years > 1
            ? Arrays.stream(rows.get(0)).mapToObj(value -> new double[] {value}).toList()
            : rows;
    if (byYear.size() != years) {
      throw new InputException(
          file + ", line " + lines.get(0).number(),
          name
              + " has values for "
              + byYear.size()
              + " years, and the survey has "
              + years
              + ". Check that the file is complete.");
    }
    return byYear;
  }

  private static List<Lines.Line> block(
      String name, Map<String, List<Lines.Line>> blocks, Path file) {
    List<Lines.Line> lines = blocks.getOrDefault(name, List.of());
    if (lines.isEmpty()) {
      throw new InputException(
          file,
          "there is no \"" + name + "\" with numbers under it. Check that the file is complete.");
    }
    return lines;
  }
}
