package hybrid.core.internal.results;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A folder that holds one run's results. A manifest lists the files that HYBRID wrote, with their
 * checksums, and only those are ever replaced or removed.
 *
 * <p>New files are first written to a hidden folder, so a full disk or a kill leaves the earlier
 * run as it was. The swap is a few renames, under a journal from which the next run can tell whose
 * files are whose. The summaries leave first and arrive last, so an unfinished swap does not look
 * like a result.
 */
public final class OutputFolder {
  public static final String MANIFEST = "manifest.json";
  private static final String STAGING = ".hybrid-staging";
  private static final String JOURNAL = "journal.json";
  private static final Comparator<String> SUMMARIES_LAST =
      Comparator.comparing((String path) -> path.endsWith(".json") || path.endsWith(".html"))
          .thenComparing(path -> !path.contains("/"))
          .thenComparing(Comparator.naturalOrder());

  private final Path folder;

  public OutputFolder(Path folder) {
    this.folder = folder;
  }

  /** Refuses early a folder that could not take results, so that no work is lost. */
  public OutputFolder checked() {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = requireNonNull(existing.getParent());
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          folder,
          "results cannot be written here, since "
              + existing
              + " is not a writable folder. Choose another --out.");
    }
    owned();
    return this;
  }

  /** Reads a finished run's files, and refuses any that were changed since. */
  public Results read() {
    if (!Files.isRegularFile(folder.resolve(MANIFEST))) {
      throw new InputException(
          folder,
          "there is no "
              + MANIFEST
              + ", so this is not the folder of a finished run. Name the --out folder of one.");
    }
    Results results = new Results();
    listed(folder.resolve(MANIFEST))
        .forEach(
            (path, checksums) -> {
              if (path.endsWith(".html")) {
                // A page is made from the other files, so a run is whole without it.
                return;
              }
              if (!checksums.contains(Checksum.of(folder.resolve(path)))) {
                throw new InputException(
                    folder.resolve(path),
                    "the file was changed after the run wrote it. Restore it, or run again.");
              }
              try {
                results.put(path, Files.readString(folder.resolve(path)));
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
    return results;
  }

  public void write(Results results) {
    Path staging = folder.resolve(STAGING);
    try {
      Files.createDirectories(staging);
      try (FileChannel channel =
          FileChannel.open(
              staging.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        channel.lock();
        replace(results, staging);
      }
      deleteTree(staging);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void replace(Results results, Path staging) throws IOException {
    Map<String, String> old = owned();
    Map<String, String> written = new TreeMap<>();
    Path files = staging.resolve("files");
    try {
      for (Map.Entry<String, String> file : results.files().entrySet()) {
        refuseForeign(file.getKey(), old);
        writeDurably(files.resolve(file.getKey()), file.getValue());
        written.put(file.getKey(), Checksum.of(file.getValue()));
      }
      Json manifest =
          Json.object(
              "formatVersion", Results.FORMAT_VERSION, "product", "HYBRID", "files", written);
      writeDurably(files.resolve(MANIFEST), JsonText.write(manifest, true));
      writeDurably(files.resolve(JOURNAL + ".new"), manifest.with("earlier", old).toString());
    } catch (IOException | InputException e) {
      deleteTree(Files.exists(staging.resolve(JOURNAL)) ? files : staging);
      throw e;
    }
    Files.move(
        files.resolve(JOURNAL + ".new"), staging.resolve(JOURNAL), StandardCopyOption.ATOMIC_MOVE);
    Files.deleteIfExists(folder.resolve(MANIFEST));
    for (String path : old.keySet().stream().sorted(SUMMARIES_LAST.reversed()).toList()) {
      Files.delete(folder.resolve(path));
      for (Path parent = Path.of(path).getParent();
          parent != null && folder.resolve(parent).toFile().delete(); ) {
        parent = parent.getParent();
      }
    }
    for (String path :
        Stream.concat(written.keySet().stream().sorted(SUMMARIES_LAST), Stream.of(MANIFEST))
            .toList()) {
      Files.createDirectories(requireNonNull(folder.resolve(path).toAbsolutePath().getParent()));
      Files.move(files.resolve(path), folder.resolve(path), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /**
   * Returns the files of earlier runs that are still here, and refuses one that someone has edited.
   */
  private Map<String, String> owned() {
    Path journal = folder.resolve(STAGING).resolve(JOURNAL);
    Path record = Files.exists(folder.resolve(MANIFEST)) ? folder.resolve(MANIFEST) : journal;
    Map<String, String> owned = new TreeMap<>();
    if (Files.exists(record)) {
      listed(record)
          .forEach(
              (path, checksums) -> {
                if (Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS)) {
                  String checksum = Checksum.of(folder.resolve(path));
                  if (!checksums.contains(checksum) || throughLink(path)) {
                    throw new InputException(
                        folder.resolve(path),
                        "an earlier run wrote this file, but it was changed since, so it will not"
                            + " be replaced. Move it, or choose another --out.");
                  }
                  owned.put(path, checksum);
                }
              });
    }
    return owned;
  }

  private static Map<String, Set<String>> listed(Path manifest) {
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

  private void refuseForeign(String path, Map<String, String> old) {
    boolean blocked =
        !old.containsKey(path) && Files.exists(folder.resolve(path), LinkOption.NOFOLLOW_LINKS);
    for (Path parent = Path.of(path).getParent(); parent != null; parent = parent.getParent()) {
      blocked |= Files.isRegularFile(folder.resolve(parent));
    }
    if (blocked || throughLink(path)) {
      throw new InputException(
          folder.resolve(path),
          "a file that is not an earlier run's result is in the way, and will not be replaced. Move"
              + " it, or choose another --out.");
    }
  }

  private boolean throughLink(String path) {
    return Stream.iterate(Path.of(path), Objects::nonNull, Path::getParent)
        .anyMatch(part -> Files.isSymbolicLink(folder.resolve(part)));
  }

  /** Writes a file through to the disk, so that a rename never uncovers an empty one. */
  public static void writeDurably(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      for (ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
          bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
      channel.force(false);
    }
  }

  public static void deleteTree(Path root) throws IOException {
    if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> paths = Files.walk(root)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }

  /**
   * Writes files that are the user's to edit. They get no manifest, and none that exists is
   * replaced.
   */
  public void create(Results files) {
    files.files().keySet().forEach(path -> refuseForeign(path, Map.of()));
    try {
      Files.createDirectories(folder);
      Path staging = Files.createTempDirectory(folder, STAGING);
      try {
        for (Map.Entry<String, String> file : files.files().entrySet()) {
          writeDurably(staging.resolve(file.getKey()), file.getValue());
        }
        for (String path : files.files().keySet()) {
          Files.createDirectories(
              requireNonNull(folder.resolve(path).toAbsolutePath().getParent()));
          Files.move(staging.resolve(path), folder.resolve(path));
        }
      } finally {
        deleteTree(staging);
      }
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private InputException unwritable(IOException cause) {
    return new InputException(
        folder,
        "the files could not be written ("
            + cause.getMessage()
            + "). Free some space, or choose another --out.");
  }
}
