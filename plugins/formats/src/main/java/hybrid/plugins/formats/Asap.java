package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.Limits;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.TextFiles;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The input file of ASAP3, which WHAM reads too. */
@Extension
@Option(
    type = "asap3",
    summary = "An ASAP3 data file.",
    equation =
        """
        Catch and indices at age are scaled to their totals. Fleets and dead discards are summed.
        The stock weights are those for SSB, and timing is (month - 1) / 12.\
        """)
final class Asap implements DataFormat {
  private static final int MOST = 200;

  @Override
  public boolean recognises(Path path) {
    return files(path).size() == 1;
  }

  /** Recognises the six counts at the top: years, first year, ages, fleets, blocks and indices. */
  private static List<Path> files(Path path) {
    return Reading.filesIn(path).stream()
        .filter(
            file -> {
              String start = TextFiles.start(file);
              return (start.contains("#")
                      && start
                          .replaceAll("#.*", "")
                          .strip()
                          .matches(
                              "(?s)\\d{1,4}\\s+\\d{1,4}\\s+\\d{1,3}(\\s+\\d{1,3}){3}\\s+\\d*\\.?\\d.*"))
                  || (file.equals(path)
                      && start.toUpperCase(Locale.ROOT).matches("(?s)\\s*#[^\\n]*ASAP.*"));
            })
        .toList();
  }

  @Override
  public DataSet read(Path path) {
    Reading into = new Reading();
    into.files.add(files(path).stream().findFirst().orElse(path));
    AsapStream in = new AsapStream(into.files.get(0));
    int yearCount = in.whole("number of years", 1, Limits.YEARS);
    int first = in.whole("first year", 0, 9999);
    Span years = new Span(first, first + yearCount - 1);
    Span ages = new Span(1, in.whole("number of ages", 2, Limits.AGES));
    int fleets = in.whole("number of fleets", 1, MOST);
    int blocks = in.whole("number of selectivity blocks", 1, MOST);
    int indices = in.whole("number of indices", 0, MOST);
    into.tables.put(Quantity.NATURAL_MORTALITY, in.table(years, ages));
    boolean fecundity = in.whole("fecundity option", 0, 1) == 1;
    double spawning = Numbers.fraction(in.amount(), in::place);
    AgeTable maturity = in.table(years, ages);
    List<AgeTable> weights =
        IntStream.range(0, in.whole("number of weight matrices", 1, MOST))
            .mapToObj(i -> in.table(years, ages))
            .toList();
    List<AgeTable> pointed =
        Arrays.stream(in.wholes(2 * fleets + 4, "pointer to a weight matrix", 1, weights.size()))
            .mapToObj(i -> weights.get(i - 1))
            .toList();
    addBiology(pointed.get(2 * fleets + 2), maturity, fecundity, spawning, into);
    in.wholes(fleets * yearCount, "selectivity block", 1, blocks);
    in.skip(blocks * (1 + 4L * (ages.size() + 6)) + 2L * fleets);
    into.suggestions.put(
        "fbarAges",
        new Span(
            in.whole("first Fbar age", 1, ages.last()), in.whole("last Fbar age", 1, ages.last())));
    in.skip(2);
    AsapCatch.read(in, years, ages, pointed.subList(0, 2 * fleets), into);
    List<String> names =
        in.names().size() >= fleets + indices
            ? in.names().subList(fleets, fleets + indices)
            : List.of();
    AsapIndices.read(in, years, ages, indices, weights, names, into);
    return into.finish(path);
  }

  private static void addBiology(
      AgeTable weights, AgeTable maturity, boolean fecundity, double spawning, Reading into) {
    into.tables.put(Quantity.STOCK_WEIGHT, weights);
    into.tables.put(
        Quantity.MATURITY,
        !fecundity
            ? maturity
            : new AgeTable(
                weights.years(),
                weights.ages(),
                (year, age) ->
                    maturity.get(year, age) == 0
                        ? 0
                        : weights.get(year, age) > 0
                            ? maturity.get(year, age) / weights.get(year, age)
                            : Double.NaN));
    if (fecundity) {
      into.notes.add(
          "the maturity matrix holds fecundity, so it is divided by the stock weights to give the"
              + " same SSB");
    }
    into.tables.put(
        Quantity.PROP_F, new AgeTable(weights.years(), weights.ages(), (year, age) -> spawning));
    into.tables.put(
        Quantity.PROP_M, new AgeTable(weights.years(), weights.ages(), (year, age) -> spawning));
  }
}
