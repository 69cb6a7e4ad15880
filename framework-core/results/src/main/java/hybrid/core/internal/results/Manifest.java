package hybrid.core.internal.results;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The list of a run's files, with their checksums. A journal also lists the earlier run's. */
final class Manifest {
  private Manifest() {}

  static Json of(Results results) {
    Map<String, String> checksums = new TreeMap<>();
    results.files().forEach((path, text) -> checksums.put(path, Checksum.of(text)));
    return Json.object(
        "formatVersion", Results.FORMAT_VERSION, "product", "HYBRID", "files", checksums);
  }

  /** Returns the files that a folder's manifest lists, and refuses any that were changed. */
  static Results read(Path folder) {
    if (!Files.isRegularFile(folder.resolve(OutputFolder.MANIFEST))) {
      throw new InputException(
          folder,
          "there is no "
              + OutputFolder.MANIFEST
              + ", so this is not the folder of a finished run. Name the --out folder of one.");
    }
    Results results = new Results();
    listed(folder.resolve(OutputFolder.MANIFEST))
        .forEach(
            (path, checksums) -> {
              if (path.endsWith(".html")) {
                // A page is made from the other files, so a run is whole without it.
                return;
              }
              String text = textOf(folder.resolve(path));
              if (!checksums.contains(Checksum.of(text))) {
                throw new InputException(
                    folder.resolve(path),
                    "the file was changed after the run wrote it. Restore it, or run again.");
              }
              results.put(path, text);
            });
    return results;
  }

  private static String textOf(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new InputException(
          file, "the file cannot be read. Check that it is there, and its permissions.");
    }
  }

  /** Returns the checksums that each file may have. */
  static Map<String, Set<String>> listed(Path manifest) {
    Json json = JsonText.read(manifest);
    if (!json.isObject()
        || json.find("product")
            .filter(product -> product.toString().equals("\"HYBRID\""))
            .isEmpty()) {
      throw new InputException(
          manifest, "HYBRID did not write this file, and needs its name. Choose another folder.");
    }
    Results.checkVersion(json);
    Map<String, Set<String>> listed = new TreeMap<>();
    Stream.of("files", "earlier")
        .flatMap(key -> json.find(key).stream())
        .forEach(
            files ->
                files
                    .members()
                    .forEach(
                        (path, checksum) -> {
                          if (!path.matches("(\\.?\\w[\\w.-]*/)*\\.?\\w[\\w.-]*")) {
                            throw checksum.refuse(
                                "this is not a path within the folder. The manifest is damaged:"
                                    + " choose another folder.");
                          }
                          listed.computeIfAbsent(path, key -> new HashSet<>()).add(checksum.text());
                        }));
    return listed;
  }
}
