package hybrid.core.internal.cli;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.slots.DataFormat;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.spec.Variants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Keeps output from shadowing or replacing the data that a spec reads. */
final class DataGuard {
  private DataGuard() {}

  /** Refuses the output folder if it, or one of these subfolders, holds data. */
  static void refuseShadowing(Path out, List<String> prefixes, DataSet source, Catalog catalog) {
    if (!Files.isDirectory(out)) {
      return;
    }
    List<DataFormat> formats =
        catalog.options(Slot.DATA).stream()
            .filter(
                type -> type.settings().fields().stream().noneMatch(RecordShape.Field::required))
            .map(type -> OptionInjector.alone(DataFormat.class, new Choice(type, Json.object())))
            .toList();
    Predicate<Path> isData = path -> formats.stream().anyMatch(format -> format.recognises(path));
    Predicate<String> earlier = new OutputFolder(out).earlierFiles();
    for (String prefix : Stream.concat(Stream.of(""), prefixes.stream()).distinct().toList()) {
      Path folder = out.resolve(prefix);
      List<String> names =
          Stream.ofNullable(folder.toFile().list()).flatMap(Arrays::stream).toList();
      List<Path> foreign =
          names.stream()
              .filter(name -> !earlier.test(prefix + name))
              .map(folder::resolve)
              .filter(Files::isRegularFile)
              .toList();
      // An earlier simulation looks like data too, so beside one only the other files are asked.
      boolean simulated = names.stream().anyMatch(name -> earlier.test(prefix + name));
      boolean holdsSource =
          prefixes.contains(prefix) && source.files().stream().anyMatch(file -> isIn(file, folder));
      if (holdsSource
          || (simulated
              ? foreign.stream().anyMatch(isData)
              : !foreign.isEmpty() && isData.test(folder))) {
        throw new InputException(
            folder,
            "this folder holds data, and a spec that names it could read the simulated tables in"
                + " their place. Choose another --out, such as a new folder.");
      }
    }
  }

  /** Refuses an output folder whose earlier files, which a run replaces, are that run's data. */
  static void refuseErasing(Path out, Variants variants) {
    if (!Files.isRegularFile(out.resolve(OutputFolder.MANIFEST))) {
      return;
    }
    Path root = out.toAbsolutePath().normalize();
    variants.list().stream()
        .flatMap(variant -> variant.json().find("data").stream())
        .flatMap(data -> data.isObject() ? data.find("path").stream() : Stream.of(data))
        .map(reference -> Shapes.path(reference).toAbsolutePath().normalize())
        .distinct()
        .filter(data -> data.startsWith(root))
        // Every simulation has this table, and no other run writes data.
        .map(
            data ->
                (Files.isDirectory(data) ? data : data.resolve("..")).resolve("truth/series.csv"))
        .map(truth -> root.relativize(truth.normalize()).toString().replace('\\', '/'))
        .filter(
            truth ->
                Files.exists(out.resolve(truth))
                    && new OutputFolder(out).earlierFiles().test(truth))
        .findFirst()
        .ifPresent(
            truth -> {
              throw new InputException(
                  out,
                  "the results would replace the simulated data that this run reads. Choose another"
                      + " --out.");
            });
  }

  private static boolean isIn(Path file, Path folder) {
    try {
      Path parent = file.toAbsolutePath().getParent();
      return parent != null && Files.isSameFile(parent, folder);
    } catch (IOException noSuchFolder) {
      return false;
    }
  }
}
