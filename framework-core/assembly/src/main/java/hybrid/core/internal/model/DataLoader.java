package hybrid.core.internal.model;

import hybrid.api.data.BrokenTables;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.InputException;
import hybrid.api.data.Uncertainty;
import hybrid.api.settings.Strata;
import hybrid.api.slots.DataFormat;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Spec;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the data that a spec names, with the format that it names or that recognises them. */
public final class DataLoader {
  private final Catalog catalog;
  private final Map<OptionType, DataFormat> readers = new ConcurrentHashMap<>();
  private final Map<String, DataSet> loaded = new HashMap<>();

  public DataLoader(Catalog catalog) {
    this.catalog = catalog;
  }

  /** Returns a spec's data. Variants that name the same data share one reading. */
  public synchronized DataSet load(Spec spec) {
    Json data =
        spec.json()
            .find("data")
            .orElseThrow(
                () ->
                    spec.json()
                        .refuse(
                            "\"data\" is missing. Name a folder or a file, or pass --data PATH."));
    Json reference = data.isObject() ? data.get("path") : data;
    Path path = Shapes.path(reference);
    if (!Files.exists(path)) {
      throw reference.refuse(
          "there is no file or folder " + path + ". A path in a spec is relative to that spec.");
    }
    DataSet read =
        loaded.computeIfAbsent(
            path + " " + (data.isObject() ? data : ""),
            key ->
                data.isObject()
                    ? OptionInjector.alone(
                            DataFormat.class, catalog.choose(Slot.DATA, data.without("path")))
                        .read(path)
                    : read(path));
    Set<String> wanted = new TreeSet<>(List.of(Uncertainty.TABLE));
    catalog.options().forEach(option -> wanted.addAll(option.tables()));
    addTableSettings(spec.json(), wanted);
    return loaded.computeIfAbsent(
        path + " " + (data.isObject() ? data : "") + " " + wanted,
        key -> withTables(read, path, wanted));
  }

  private static void addTableSettings(Json json, Set<String> names) {
    if (json.isObject()) {
      json.find("table").filter(Json::isText).ifPresent(name -> names.add(name.text()));
    }
    (json.isObject() ? json.members().values() : json.isList() ? json.items() : List.<Json>of())
        .forEach(child -> addTableSettings(child, names));
  }

  /** Adds the tables that options may ask for, wherever a reader finds them. */
  private DataSet withTables(DataSet data, Path path, Set<String> wanted) {
    Map<String, DataTable> tables = new TreeMap<>(data.otherTables());
    Set<String> warnings = new LinkedHashSet<>();
    Set<Path> files = new LinkedHashSet<>(data.files());

    for (String name : wanted) {
      for (OptionType format : formats()) {
        if (Strata.find(name, tables.keySet()).isEmpty()) {
          find(reader(format), path, name, files, warnings)
              .ifPresent(table -> tables.put(name, table));
        }
      }
    }
    if (tables.size() == data.otherTables().size() && warnings.isEmpty()) {
      return data;
    }
    String lead = "files not read: ";
    Set<String> names =
        files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.toSet());
    List<String> notes =
        Stream.concat(data.notes().stream(), warnings.stream())
            .filter(
                note ->
                    tables.keySet().stream()
                        .noneMatch(name -> note.equalsIgnoreCase("sheet not read: " + name)))
            .map(
                note ->
                    !note.startsWith(lead)
                        ? note
                        : lead
                            + Arrays.stream(note.substring(lead.length()).split(", "))
                                .filter(name -> !names.contains(name))
                                .collect(Collectors.joining(", ")))
            .filter(note -> !note.equals(lead))
            .toList();
    return new DataSet(
            data.tables(),
            data.surveys(),
            data.landings(),
            data.covariates(),
            List.copyOf(files),
            notes,
            data.suggestions())
        .withOtherTables(tables);
  }

  /** A broken table stops only the models that need it. */
  private static Optional<DataTable> find(
      DataFormat reader, Path path, String name, Set<Path> files, Set<String> warnings) {
    try {
      return reader.findTable(path, name, files::add);
    } catch (InputException e) {
      warnings.add(BrokenTables.warning(name, e));
      return Optional.empty();
    }
  }

  private List<OptionType> formats() {
    return catalog.options(Slot.DATA).stream()
        .filter(
            format -> format.settings().fields().stream().noneMatch(RecordShape.Field::required))
        .toList();
  }

  private DataFormat reader(OptionType format) {
    return readers.computeIfAbsent(
        format, key -> OptionInjector.alone(DataFormat.class, new Choice(format, Json.object())));
  }

  /** Returns the formats that recognise a file or folder. */
  public List<String> formatsOf(Path path) {
    return formats().stream()
        .filter(format -> reader(format).recognises(path))
        .map(OptionType::type)
        .toList();
  }

  private DataSet read(Path path) {
    List<OptionType> formats = formats();
    List<String> found = formatsOf(path);
    for (OptionType format : formats) {
      if (found.equals(List.of(format.type()))) {
        return reader(format).read(path);
      }
    }
    throw new InputException(
        path,
        found.isEmpty()
            ? "these data are in none of the known formats ("
                + formats.stream().map(OptionType::type).collect(Collectors.joining(", "))
                + "). Run \"hybrid plugins data\" to see what each expects."
            : "there are data in several formats here ("
                + String.join(", ", found)
                + "). Choose one in the spec, as in \"data\": {\"type\": \""
                + found.get(0)
                + "\", \"path\": ...}.");
  }
}
