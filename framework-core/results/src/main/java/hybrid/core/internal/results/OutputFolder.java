package hybrid.core.internal.results;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A folder that holds one run's results. A manifest lists the files that HYBRID wrote, with their
 * checksums, and only those are ever replaced or removed.
 *
 * <p>New files are first written to a hidden folder, so a full disk or a kill leaves the earlier
 * run as it was. The swap is a few renames, which are taken back if one fails. It runs under a
 * journal from which the next run can tell whose files are whose. The summaries leave first and
 * arrive last, so an unfinished swap does not look like a result.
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
    return checked(List.of());
  }

  /** Refuses the folder also if a file is in the way of one of these. */
  public OutputFolder checked(Collection<String> expected) {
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
    if (Files.isDirectory(folder)) {
      try {
        FolderLock.holding(
            folder,
            () -> {
              Map<String, String> old = owned();
              expected.forEach(path -> refuseForeign(path, old));
              old.keySet().forEach(this::refuseOpen);
              return this;
            });
      } catch (IOException e) {
        throw unwritable(e);
      }
    }
    return this;
  }

  /** On Windows, a file that a spreadsheet has open can be neither opened to write nor moved. */
  private void refuseOpen(String path) {
    try {
      FileChannel.open(folder.resolve(path), StandardOpenOption.WRITE).close();
    } catch (IOException e) {
      // Other faults, such as a read-only file, need not stop a rename.
      if (WriteFault.isBusy(e)) {
        throw unwritable(e);
      }
    }
  }

  /** Reads a finished run's files, and refuses any that were changed since. */
  public Results read() {
    try {
      return Manifest.read(folder);
    } catch (InputException refusal) {
      // Another run may have been swapping its files in.
      try {
        return FolderLock.holding(folder, () -> Manifest.read(folder));
      } catch (IOException e) {
        throw refusal;
      }
    }
  }

  /** Replaces the earlier run. If that fails, the earlier run stays whole. */
  public void write(Results results) {
    try {
      Files.createDirectories(folder);
      FolderLock.holding(folder, () -> replace(results));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  /** Writes results that took work. If they cannot go in their place, a new subfolder gets them. */
  public void writeOrKeepAside(Results results) {
    try {
      write(results);
    } catch (InputException refusal) {
      Path aside = folder.resolve("new-results");
      try {
        for (int n = 2; !aside.toFile().mkdir() && Files.exists(aside); n++) {
          aside = folder.resolve("new-results-" + n);
        }
        new OutputFolder(aside).write(results);
      } catch (InputException again) {
        aside.toFile().delete();
        throw refusal;
      }
      throw new InputException(
          "the results were not saved in their place",
          refusal.getMessage() + " The new results are kept in " + aside + ".");
    }
  }

  private OutputFolder replace(Results results) throws IOException {
    Map<String, String> old = owned();
    results.files().keySet().forEach(path -> refuseForeign(path, old));
    Path staging = folder.resolve(STAGING);
    // After a kill, only the journal tells whose the files are, so a failure must leave it.
    boolean unfinished =
        Files.exists(staging.resolve(JOURNAL)) && !Files.exists(folder.resolve(MANIFEST));
    Path files = staging.resolve("files");
    Moves moves = new Moves();
    try {
      for (Map.Entry<String, String> file : results.files().entrySet()) {
        writeDurably(files.resolve(file.getKey()), file.getValue());
      }
      Json manifest = Manifest.of(results);
      writeDurably(files.resolve(MANIFEST), JsonText.write(manifest, true));
      writeDurably(files.resolve(JOURNAL + ".new"), manifest.with("earlier", old).toString());
      Files.move(
          files.resolve(JOURNAL + ".new"),
          staging.resolve(JOURNAL),
          StandardCopyOption.ATOMIC_MOVE);
      Path earlier = staging.resolve("earlier");
      if (Files.exists(folder.resolve(MANIFEST))) {
        moves.move(folder.resolve(MANIFEST), earlier.resolve(MANIFEST));
      }
      for (String path : old.keySet().stream().sorted(SUMMARIES_LAST.reversed()).toList()) {
        moves.move(folder.resolve(path), earlier.resolve(path));
      }
      for (String path : results.files().keySet().stream().sorted(SUMMARIES_LAST).toList()) {
        moves.move(files.resolve(path), folder.resolve(path));
      }
      moves.move(files.resolve(MANIFEST), folder.resolve(MANIFEST));
    } catch (IOException e) {
      if (!moves.undo()) {
        throw new InputException(
            folder,
            "the files could not be written "
                + WriteFault.explain(e)
                + " Some of the earlier run's files are now in "
                + staging.resolve("earlier")
                + ".");
      }
      tidy(unfinished ? files : staging, results.files().keySet());
      throw e;
    }
    tidy(staging, old.keySet());
    return this;
  }

  /** Removes staged files, and the subfolders of these paths that are now empty. */
  private void tidy(Path staged, Collection<String> paths) {
    for (String path : paths) {
      Path parent = Path.of(path).getParent();
      while (parent != null && folder.resolve(parent).toFile().delete()) {
        parent = parent.getParent();
      }
    }
    try {
      deleteTree(staged);
    } catch (IOException e) {
      // The results are whole, and the next run clears up.
    }
  }

  /** Returns whether an earlier run wrote a file of this folder, by its path within. */
  public Predicate<String> earlierFiles() {
    Path manifest = folder.resolve(MANIFEST);
    return (Files.exists(manifest) ? Manifest.listed(manifest) : owned())::containsKey;
  }

  /**
   * Returns the files of earlier runs that are still here, and refuses one that someone has edited.
   */
  private Map<String, String> owned() {
    Path journal = folder.resolve(STAGING).resolve(JOURNAL);
    Path record = Files.exists(folder.resolve(MANIFEST)) ? folder.resolve(MANIFEST) : journal;
    Map<String, String> owned = new TreeMap<>();
    if (Files.exists(record)) {
      Manifest.listed(record)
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
    Path place =
        cause instanceof FileSystemException fault
                && fault.getFile() != null
                && !fault.getFile().contains(".hybrid-")
            ? Path.of(fault.getFile())
            : folder;
    return new InputException(place, "the files could not be written " + WriteFault.explain(cause));
  }
}
