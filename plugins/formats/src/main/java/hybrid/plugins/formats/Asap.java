package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.InputException;
import hybrid.api.data.Limits;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.TextFiles;
import hybrid.api.settings.Option;
import hybrid.api.slots.DataFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The input file of ASAP3, which WHAM reads too. */
@Extension
@Option(
    type = "asap3",
    summary = "An ASAP3 data file.",
    equation =
        """
        Catch and indices at age are scaled to their totals. Dead discards count as catch.
        The stock weights are those for SSB, and timing is (month - 1) / 12.\
        """)
final class Asap implements DataFormat {
  private static final int MOST = 200;

  @Override
  public boolean recognises(Path path) {
    return files(path).size() == 1 && !AsapWithTables.holds(path);
  }

  /** Recognises the six counts at the top: years, first year, ages, fleets, blocks and indices. */
  static List<Path> files(Path path) {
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
    List<FleetData> fleets = read(path, into);
    Path folder = path.toAbsolutePath().getParent();
    if (folder != null && Files.isRegularFile(path) && AsapWithTables.holds(folder)) {
      into.notes.add(
          "the tables beside this file are not read: "
              + NativeTables.textTables(folder).stream()
                  .map(Reading::name)
                  .collect(Collectors.joining(", "))
              + ". To read them too, give the folder as the data");
    }
    return into.finish(path).withFleets(fleets);
  }

  /** Adds the file's data, and returns its fleets if it has several. */
  static List<FleetData> read(Path path, Reading into) {
    List<Path> files = files(path);
    if (files.size() != 1 && Files.isDirectory(path)) {
      throw new InputException(
          path,
          "this folder holds "
              + files.size()
              + " ASAP3 files"
              + files.stream().map(file -> ", " + Reading.name(file)).collect(Collectors.joining())
              + ". Give the path of the file to read.");
    }
    into.files.add(files.stream().findFirst().orElse(path));
    AsapStream in = new AsapStream(into.files.get(0));
    int yearCount = in.whole("number of years", 1, Limits.YEARS);
    int first = in.whole("first year", 0, 9999);
    Span years = new Span(first, first + yearCount - 1);
    Span ages = new Span(1, in.whole("number of ages", 2, Limits.AGES));
    int fleets = in.whole("number of fleets", 1, MOST);
    int blocks = in.whole("number of selectivity blocks", 1, MOST);
    int indices = in.whole("number of indices", 0, MOST);
    into.tables.put(Quantity.NATURAL_MORTALITY, in.biology("natural mortality", years, ages, into));
    boolean fecundity = in.whole("fecundity option", 0, 1) == 1;
    double spawning = Numbers.fraction(in.amount(), in::place);
    AgeTable maturity = in.biology("maturity", years, ages, into);
    List<AgeTable> weights =
        IntStream.range(0, in.whole("number of weight matrices", 1, MOST))
            .mapToObj(i -> in.biology("weight matrix " + (i + 1), years, ages, into))
            .toList();
    List<AgeTable> pointed =
        Arrays.stream(in.wholes(2 * fleets + 4, "pointer to a weight matrix", 1, weights.size()))
            .mapToObj(i -> weights.get(i - 1))
            .toList();
    addBiology(pointed.get(2 * fleets + 2), maturity, fecundity, spawning, into);
    AsapTables tables = new AsapTables();
    List<String> indexNames = names(in, fleets, indices, into);
    List<String> fleetNames = fleetNames(in, fleets, indices);
    fleetNames.forEach(
        fleet ->
            years.forEach(
                year ->
                    tables.add(
                        AnyTables.BLOCKS, fleet, year, in.whole("selectivity block", 1, blocks))));
    if (!pointed.get(2 * fleets + 3).equals(pointed.get(2 * fleets + 2))) {
      into.notes.add("the weights of 1 January are not read, so biomass is at the weights for SSB");
    }
    double[] forms = in.numbers(blocks);
    IntStream.range(0, blocks).forEach(i -> tables.addBlock(i + 1, forms[i], in, ages));
    double[] firstAges = in.numbers(fleets);
    double[] lastAges = in.numbers(fleets);
    Span fbar =
        new Span(
            in.whole("first Fbar age", 1, ages.last()), in.whole("last Fbar age", 1, ages.last()));
    into.suggestions.put("fbarAges", fbar);
    tables.add(AnyTables.FBAR_AGES, fbar.first(), fbar.last());
    if (in.number() > 1) {
      into.notes.add(
          Notes.warning(
              "the file weights the average F by numbers or biomass, but Fbar is a plain mean"
                  + " here"));
    }
    in.skip(1);
    AsapCatch caught = new AsapCatch(in, years, ages, pointed.subList(0, 2 * fleets), into);
    Map<Integer, String> used =
        new AsapIndices(in, indices, weights).read(indexNames, fleetNames, blocks, tables, into);
    AsapSettings settings = AsapSettings.read(in, years, fleets, indices, into);
    caught.add(settings, firstAges, lastAges);
    List<FleetData> split = caught.fleets(fleetNames, settings, tables);
    tables.attach(into.files.get(0), into);
    warnOfWeights(used, settings, into);
    return fleets > 1 ? split : List.of();
  }

  private static void warnOfWeights(
      Map<Integer, String> used, AsapSettings settings, Reading into) {
    used.forEach(
        (i, name) -> {
          if (settings.indexWeight(i) != 1) {
            into.notes.add(
                Notes.warning(
                    name
                        + " has a weight (lambda) of "
                        + settings.indexWeight(i)
                        + " in the file, and counts in full here"));
          }
        });
  }

  /** The only fleet is "catch". Others get names that no fleet or index shares. */
  private static List<String> fleetNames(AsapStream in, int fleets, int indices) {
    if (fleets == 1) {
      return List.of("catch");
    }
    boolean named = in.names().size() >= fleets + indices;
    Set<String> taken = new HashSet<>();
    in.names().stream()
        .skip(fleets)
        .limit(named ? indices : 0)
        .map(Survey::canonical)
        .forEach(taken::add);
    List<String> names = new ArrayList<>();
    for (int i = 0; i < fleets; i++) {
      String given = named && !in.names().get(i).isEmpty() ? in.names().get(i) : "fleet" + (i + 1);
      String name = given;
      for (int copy = 2; !taken.add(Survey.canonical(name)); copy++) {
        name = given + " (" + copy + ")";
      }
      names.add(name);
    }
    return names;
  }

  private static List<String> names(AsapStream in, int fleets, int indices, Reading into) {
    if (in.names().size() >= fleets + indices) {
      return in.names().subList(fleets, fleets + indices);
    }
    if (!in.names().isEmpty()) {
      into.notes.add(
          "the file has too few names for its fleets and indices, so the indices are numbered");
    }
    return List.of();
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
