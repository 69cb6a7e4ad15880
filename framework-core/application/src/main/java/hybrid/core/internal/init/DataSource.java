package hybrid.core.internal.init;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.Place;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out which data a path on the command line means, or says how to tell. */
public final class DataSource {
  private static final String FILES = "files";

  /**
   * Data, and how a spec names them.
   *
   * @param format the members of "data" besides its path; none if the path is enough
   * @param notes the reader's notes, and what was chosen
   */
  public record Found(DataSet data, Map<String, Object> format, List<String> notes) {
    /** Returns the value of "data" in a spec. */
    public Json reference(String path) {
      return DataSource.reference(path, format);
    }
  }

  private final Catalog catalog;
  private final DataLoader loader;
  private final Path path;
  private final @Nullable String format;
  private final Map<String, String> files;

  /** Takes the values of --format and --file. */
  public DataSource(
      Catalog catalog, Path path, @Nullable String format, Map<String, String> files) {
    this.catalog = catalog;
    this.loader = new DataLoader(catalog);
    this.path = path;
    this.format = format;
    this.files = files;
  }

  public Path path() {
    return path;
  }

  /** Reads the data. Of several formats in one folder, only those with usable data count. */
  public Found find(Predicate<DataSet> usable) {
    if (!Files.exists(path)) {
      throw new InputException(
          "--data", "there is no file or folder " + path + ". Check the path.");
    }
    List<String> formats =
        format != null
            ? List.of(format)
            : files.isEmpty() ? loader.formatsOf(path) : withFiles().map(OptionType::type).toList();
    if (formats.isEmpty()) {
      throw new InputException(
          path,
          "these data are in none of the known formats ("
              + catalog.options(Slot.DATA).stream()
                  .map(OptionType::type)
                  .collect(Collectors.joining(", "))
              + "). Run \"hybrid plugins data\" to see what each expects."
              + help(List.of()));
    }
    return formats.size() == 1
        ? read(formats.get(0), format != null || !files.isEmpty())
        : choose(formats, usable);
  }

  /** A folder is plainly meant for the one format that reads several of its files. */
  private Found choose(List<String> formats, Predicate<DataSet> usable) {
    Map<String, Found> readable = new LinkedHashMap<>();
    List<String> faults = new ArrayList<>();
    for (String each : formats) {
      try {
        readable.put(each, read(each, true));
      } catch (InputException e) {
        faults.add("As " + each + " they cannot be read: " + e.getMessage());
      }
    }
    List<Found> fit = readable.values().stream().filter(each -> usable.test(each.data())).toList();
    List<Found> meant =
        fit.size() == 1 && faults.isEmpty()
            ? fit
            : fit.stream().filter(each -> each.data().files().size() > 1).toList();
    String choices =
        formats.stream().map(each -> "--format " + each).collect(Collectors.joining(" or "));
    if (meant.size() != 1) {
      throw new InputException(
          path,
          "there are data in several formats here. Choose one with "
              + choices
              + "."
              + faults.stream().map(fault -> "\n" + fault).collect(Collectors.joining()));
    }
    Found found = meant.get(0);
    List<String> notes = new ArrayList<>(found.notes());
    notes.add(
        0,
        "there are data in several formats here, and the "
            + found.format().get("type")
            + " files are read; choose with "
            + choices);
    return new Found(found.data(), found.format(), notes);
  }

  private Found read(String type, boolean named) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (named) {
      members.put("type", type);
    }
    if (!files.isEmpty()) {
      members.put(FILES, files);
    }
    try {
      DataSet data =
          loader.load(new Spec(Json.object("data", reference(path.toString(), members))));
      return new Found(data, members, data.notes());
    } catch (InputException e) {
      // A reader's remedy may be a setting in a spec, and there is no spec yet.
      if (String.valueOf(e.getMessage()).contains("\"" + FILES + "\": {")) {
        throw new InputException(
            path, "say which file is which with --file KIND=NAME.\n" + e.getMessage());
      }
      throw e;
    }
  }

  private static Json reference(String path, Map<String, Object> format) {
    Map<String, Object> members = new LinkedHashMap<>(format);
    members.put("path", path);
    return Json.of(format.isEmpty() ? path : members, new Place(Path.of("--data"), 0, "$"));
  }

  /**
   * Names the files that were not read, and says how to have them read; empty if there are none.
   */
  public String help(List<Path> read) {
    String[] names = path.toFile().list((folder, name) -> !name.startsWith("."));
    List<String> unread =
        Arrays.stream(names == null ? new String[0] : names)
            .filter(name -> read.stream().noneMatch(file -> file.endsWith(name)))
            .sorted()
            .limit(40)
            .toList();
    if (unread.isEmpty()) {
      return "";
    }
    return "\nNot read: "
        + String.join(", ", unread)
        + ".\nIf one of these holds all the data, give its path. Otherwise rename the files, or say"
        + " which is which with --file KIND=NAME, once for each."
        + withFiles()
            .map(
                option ->
                    "\nThe kinds and usual names of "
                        + option.type()
                        + " files:\n"
                        + option.equation())
            .collect(Collectors.joining());
  }

  private Stream<OptionType> withFiles() {
    return catalog.options(Slot.DATA).stream()
        .filter(
            option ->
                option.settings().fields().stream().anyMatch(field -> field.name().equals(FILES)));
  }
}
