package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.BrokenTables;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.data.Quantity;
import hybrid.api.data.TextFiles;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.DataFormat;
import jakarta.inject.Inject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.Extension;

/** The files of the Lowestoft VPA suite, as ICES and SAM use them. */
@Extension
@Option(
    type = "lowestoft",
    summary = "A folder of Lowestoft (ICES VPA) files.",
    equation =
        """
        cn or CANUM, cw or WECA, sw or WEST, mo or MATPROP, nm or NATMOR, pf or FPROP, pm or MPROP,
        survey or FLEET; ct or CATON (landings, or their bounds); env (a covariate);
          lf, lw and dw (landed fraction, and weights of landings and discards); cn_sum, weights_00001, tag.
        A name may have a prefix, as in HAKE_cn.dat, and a fleet's number or letter, as in
        cn_00001.dat or cn_A.dat.\
        """)
final class Lowestoft implements DataFormat {
  record Settings(
      @Setting(
              value =
                  "File names within the folder, by their usual short name, such as {\"cn\":"
                      + " \"numbers.txt\"}.",
              byDefault = "{}")
          Map<String, String> files) {
    Settings {
      for (String key : files.keySet()) {
        if (!LONG_NAMES.containsKey(key)) {
          throw new IllegalArgumentException(
              "\"files\" has the unknown key \""
                  + key
                  + "\". "
                  + InputException.suggest(key, LONG_NAMES.keySet()));
        }
      }
    }
  }

  private static final Map<String, String> LONG_NAMES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("cn", "canum"),
              Map.entry("cw", "weca"),
              Map.entry("sw", "west"),
              Map.entry("mo", "matprop"),
              Map.entry("nm", "natmor"),
              Map.entry("pf", "fprop"),
              Map.entry("pm", "mprop"),
              Map.entry("survey", "fleet|surveys|tun|tuning"),
              Map.entry("ct", "caton"),
              Map.entry("env", "covariate"),
              Map.entry("lf", "landed-fraction"),
              Map.entry("lw", "landings-weight"),
              Map.entry("dw", "discard-weight")));
  private static final Map<Quantity, String> DISCARDING =
      new EnumMap<>(
          Map.of(
              Quantity.LANDED_FRACTION,
              "lf",
              Quantity.LANDINGS_WEIGHT,
              "lw",
              Quantity.DISCARD_WEIGHT,
              "dw"));
  private static final List<String> BY_FLEET = List.of("cw", "pf", "lf", "lw", "dw");
  private static final Map<Quantity, String> BIOLOGY =
      new EnumMap<>(
          Map.of(
              Quantity.STOCK_WEIGHT,
              "sw",
              Quantity.MATURITY,
              "mo",
              Quantity.NATURAL_MORTALITY,
              "nm",
              Quantity.PROP_M,
              "pm"));

  private final Settings settings;

  @Inject
  Lowestoft(Settings settings) {
    this.settings = settings;
  }

  @Override
  public boolean recognises(Path path) {
    return holdsFiles(dataFolder(path));
  }

  /** An assessment's folder may hold the files in "data", beside its configuration. */
  private Path dataFolder(Path path) {
    boolean configured =
        Files.isDirectory(path.resolve("conf")) || Files.exists(path.resolve("model.cfg"));
    return configured
            && !holdsFiles(path)
            && holdsFiles(path.resolve("data"))
            && !new NativeTables().recognises(path)
        ? path.resolve("data")
        : path;
  }

  @Override
  public Optional<DataTable> findTable(Path path, String name, Consumer<Path> found) {
    Path folder = dataFolder(path);
    return folder.equals(path) ? Optional.empty() : AnyTables.find(folder, name, found);
  }

  private boolean holdsFiles(Path path) {
    return Files.isDirectory(path)
        && Stream.of("cn", "sw", "survey")
            .flatMap(key -> find(path, key).stream())
            .anyMatch(
                file ->
                    DelimitedText.columns(file).size() < 3
                        || TextFiles.start(file)
                            .lines()
                            .limit(8)
                            .anyMatch(line -> line.strip().matches("\\d{1,3}")));
  }

  @Override
  public DataSet read(Path path) {
    Path folder = dataFolder(path);
    Reading into = new Reading();
    FleetFiles.readCatch(
        take(folder, "cn", into), matching(folder, "cn", "[_-]sum[_-]?\\d*"), into);
    Function<Path, AgeTable> plain = file -> new LowestoftTable(file, into).byAge();
    FleetFiles.read(Quantity.CATCH_WEIGHT, take(folder, "cw", into), plain, folder, into);
    FleetFiles.read(Quantity.PROP_F, take(folder, "pf", into), plain, folder, into);
    DISCARDING.forEach((quantity, key) -> readDiscarding(folder, quantity, key, into));
    BIOLOGY.forEach(
        (quantity, key) ->
            only(folder, key, into)
                .ifPresent(
                    file -> into.tables.put(quantity, new LowestoftTable(file, into).byAge())));
    only(folder, "survey", into).ifPresent(file -> LowestoftSurveys.read(file, into));
    readIfWhole(folder, "ct", "landings", LowestoftTable::addLandings, into);
    readIfWhole(folder, "env", "covariates", LowestoftTable::addCovariate, into);
    SamFiles.read(folder, into);
    for (Path file : Reading.filesIn(folder)) {
      if (!into.files.contains(file)
          && into.notes.stream().noneMatch(note -> note.contains(file.toString()))
          && Reading.hasExtension(file, "dat", "txt")
          && Reading.stem(file).matches("(cn|canum|survey)[_-].*")) {
        into.notes.add(
            Notes.warning(
                Reading.name(file)
                    + " is named like a file of catches or surveys, and is not read. Whatever only"
                    + " it holds is missing from the data"));
      }
    }
    return into.finish(folder);
  }

  /** Reads files that few models need. A broken one is refused here only if the spec names it. */
  private void readIfWhole(
      Path folder, String key, String table, Consumer<LowestoftTable> add, Reading into) {
    for (Path file : take(folder, key, into)) {
      try {
        add.accept(new LowestoftTable(file, into));
      } catch (InputException e) {
        if (settings.files().containsKey(key)) {
          throw e;
        }
        into.files.remove(file);
        into.notes.add(BrokenTables.warning(table, e));
      }
    }
  }

  private void readDiscarding(Path folder, Quantity quantity, String key, Reading into) {
    try {
      FleetFiles.read(
          quantity,
          take(folder, key, into),
          file -> new LowestoftTable(file, into).withNegativesAsZero(),
          folder,
          into);
    } catch (InputException e) {
      if (settings.files().containsKey(key)) {
        throw e;
      }
      into.files.removeAll(find(folder, key));
      into.notes.add(BrokenTables.warning(quantity.tableName(), e));
    }
  }

  private List<Path> find(Path folder, String key) {
    String named = settings.files().get(key);
    if (named != null) {
      return List.of(folder.resolve(named));
    }
    List<Path> files = matching(folder, key, "([_-]?\\d+)?");
    // Beside a plain cn.dat, a letter marks a version rather than a fleet.
    boolean lettered =
        key.equals("cn")
            || (BY_FLEET.contains(key) && matching(folder, "cn", "([_-]?\\d+)?").isEmpty());
    List<Path> byLetter = lettered ? matching(folder, key, "[_-][a-z]") : List.of();
    return files.isEmpty() || (BY_FLEET.contains(key) && byLetter.size() > 1) ? byLetter : files;
  }

  private static List<Path> matching(Path folder, String key, String suffix) {
    Pattern stem =
        Pattern.compile("((.*[^a-z])?" + key + "|.*(" + LONG_NAMES.get(key) + "))" + suffix);
    return Reading.filesIn(folder).stream()
        .filter(
            file ->
                (Reading.hasExtension(file, "dat", "txt") || !Reading.name(file).contains("."))
                    && stem.matcher(Reading.stem(file)).matches())
        .toList();
  }

  /** Returns the files of one kind. There may be several only if they are fleets of one stock. */
  private List<Path> take(Path folder, String key, Reading into) {
    List<Path> files = find(folder, key);
    boolean fleets =
        (key.equals("cn") || key.equals("env") || BY_FLEET.contains(key))
            && FleetFiles.areFleets(files);
    if (files.size() > 1 && !fleets) {
      throw new InputException(
          folder,
          files.stream().map(Reading::name).collect(Collectors.joining(" and "))
              + " could each be the "
              + key
              + " file. Remove one, or name it in the spec: \"data\": {\"type\": \"lowestoft\","
              + " \"path\": ..., \"files\": {\""
              + key
              + "\": ...}}.");
    }
    into.files.addAll(files);
    return files;
  }

  private Optional<Path> only(Path folder, String key, Reading into) {
    return take(folder, key, into).stream().findFirst();
  }
}
