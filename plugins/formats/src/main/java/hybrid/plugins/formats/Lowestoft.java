package hybrid.plugins.formats;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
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
        survey or FLEET; ct or CATON (landings, or their bounds); env (a covariate).
        A name may have a prefix, as in HAKE_cn.dat, and a fleet's number, as in cn_00001.dat.\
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
          Map.of(
              "cn",
              "canum",
              "cw",
              "weca",
              "sw",
              "west",
              "mo",
              "matprop",
              "nm",
              "natmor",
              "pf",
              "fprop",
              "pm",
              "mprop",
              "survey",
              "fleet|surveys|tun|tuning",
              "ct",
              "caton",
              "env",
              "covariate"));
  private static final Map<Quantity, String> BIOLOGY =
      new EnumMap<>(
          Map.of(
              Quantity.STOCK_WEIGHT,
              "sw",
              Quantity.MATURITY,
              "mo",
              Quantity.NATURAL_MORTALITY,
              "nm",
              Quantity.PROP_F,
              "pf",
              Quantity.PROP_M,
              "pm"));

  private final Settings settings;

  @Inject
  Lowestoft(Settings settings) {
    this.settings = settings;
  }

  @Override
  public boolean recognises(Path path) {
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
  public DataSet read(Path folder) {
    Reading into = new Reading();
    Function<String, List<AgeTable>> byFleet =
        key ->
            take(folder, key, into).stream()
                .map(file -> new LowestoftTable(file, into).byAge())
                .toList();
    into.addCatch(byFleet.apply("cn"), byFleet.apply("cw"), folder);
    BIOLOGY.forEach(
        (quantity, key) ->
            only(folder, key, into)
                .ifPresent(
                    file -> into.tables.put(quantity, new LowestoftTable(file, into).byAge())));
    only(folder, "survey", into).ifPresent(file -> LowestoftSurveys.read(file, into));
    only(folder, "ct", into).ifPresent(file -> new LowestoftTable(file, into).addLandings());
    take(folder, "env", into).forEach(file -> new LowestoftTable(file, into).addCovariate());
    return into.finish(folder);
  }

  private List<Path> find(Path folder, String key) {
    String named = settings.files().get(key);
    if (named != null) {
      return List.of(folder.resolve(named));
    }
    Pattern stem =
        Pattern.compile("((.*[^a-z])?" + key + "|.*(" + LONG_NAMES.get(key) + "))([_-]?\\d+)?");
    return Reading.filesIn(folder).stream()
        .filter(
            file ->
                (Reading.hasExtension(file, "dat", "txt") || !Reading.name(file).contains("."))
                    && stem.matcher(Reading.stem(file)).matches())
        .toList();
  }

  /**
   * Returns the files of one kind. There may be several only if they are numbered fleets of one
   * stock.
   */
  private List<Path> take(Path folder, String key, Reading into) {
    List<Path> files = find(folder, key);
    boolean fleets =
        List.of("cn", "cw", "env").contains(key)
            && files.stream().allMatch(file -> Reading.stem(file).matches(".*\\D(0\\d*|\\d)"))
            && files.stream()
                    .map(file -> Reading.stem(file).replaceFirst("\\d+$", ""))
                    .distinct()
                    .count()
                == 1;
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
