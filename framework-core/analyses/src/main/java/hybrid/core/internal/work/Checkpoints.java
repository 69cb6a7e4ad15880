package hybrid.core.internal.work;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.plugins.Installation;
import hybrid.core.internal.results.Checksum;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.WriteFault;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Saves each finished task of a batch, so that a run can resume, and shards can be merged.
 *
 * <p>A file is named after the checksum of all that its results depend on, so other work is never
 * mistaken for it. It has a header and then a line per task: a CRC, the task's number and its
 * result. A line that a kill cut short fails its CRC, and that task is run again.
 *
 * @param merged other runs' folders; if there are any, they must hold all the work
 * @param warn where warnings go
 */
public record Checkpoints(
    Path folder, int shard, int shards, List<Path> merged, Consumer<String> warn) {
  private static final String SUBFOLDER = "checkpoints";

  /** The only release whose headers name no version. */
  private static final String FIRST_VERSION = "1.0.0";

  /** Ends a run that has done its share of a batch. */
  public static final class ShardDone extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ShardDone(String message) {
      super(message);
    }
  }

  /** Returns where a batch that follows this one is saved. It is not split into shards. */
  public Checkpoints later(String name) {
    return new Checkpoints(folder.resolve(SUBFOLDER).resolve(name), 1, 1, List.of(), warn);
  }

  /** Runs the tasks that are not saved yet, and returns what replays all results, each once. */
  Consumer<BiConsumer<Integer, String>> complete(Batch batch, int count, WorkContext context) {
    String key =
        Checksum.of(
                batch.description().get()
                    + context.catalog().addedJars().stream()
                        .map(Checksum::of)
                        .sorted()
                        .collect(Collectors.joining()))
            .substring(0, 24);
    Map<String, Integer> versions = new TreeMap<>();
    BitSet saved =
        replay(
            key, count, (index, result) -> {}, version -> versions.merge(version, 1, Integer::sum));
    int[] missing =
        IntStream.range(0, count)
            .filter(index -> !saved.get(index) && index % shards == shard - 1)
            .toArray();
    if (!merged.isEmpty() && missing.length > 0) {
      throw new InputException(
          "--merge",
          "the folders hold "
              + saved.cardinality()
              + " of the "
              + count
              + " tasks, and the first that is missing is in shard 1 + ("
              + missing[0]
              + " mod N). Run the missing shards, with the same files, plugins and flags.");
    }
    if (context.err() != null && merged.isEmpty() && !files(name -> true).isEmpty()) {
      context
          .err()
          .println(
              "note: "
                  + saved.cardinality()
                  + " of "
                  + count
                  + " tasks are already saved"
                  + (files(name -> !name.startsWith(key)).isEmpty()
                      ? ""
                      : "; checkpoints of other settings, data or plugins are not used"));
    }
    versions.remove(Installation.version());
    versions.forEach(
        (version, tasks) ->
            warn.accept(
                tasks
                    + " of the "
                    + count
                    + " tasks come from checkpoints of HYBRID "
                    + version
                    + ", and this is "
                    + Installation.version()
                    + ". They keep that version's numbers, with any faults that it had. To redo"
                    + " them, delete the folder \""
                    + SUBFOLDER
                    + "\" and run again."));
    if (missing.length > 0) {
      append(
          folder.resolve(SUBFOLDER).resolve(key + "-" + shard + "-of-" + shards + ".txt"),
          save -> context.run(batch, missing, save));
    }
    if (shards > 1) {
      throw new ShardDone(
          "Shard "
              + shard
              + "/"
              + shards
              + " is saved in "
              + folder
              + ". When all are done, run the same command with --merge and their folders.");
    }
    return each -> replay(key, count, each, version -> {});
  }

  private static void append(Path file, Consumer<BiConsumer<Integer, String>> work) {
    try {
      Files.createDirectories(requireNonNull(file.getParent()));
      try (FileChannel channel = openAlone(file)) {
        // The line end closes any line that a kill cut short.
        write(
            channel,
            (channel.size() == 0 ? "" : "\n")
                + line(
                    -1,
                    Json.object(
                            "formatVersion",
                            Results.FORMAT_VERSION,
                            "version",
                            Installation.version())
                        .toString()));
        work.accept((index, result) -> write(channel, line(index, result)));
        channel.force(false);
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    } catch (UncheckedIOException e) {
      throw unwritable(file, requireNonNull(e.getCause()));
    }
  }

  /** Opens a file that no other run writes to. On a drive without locks, that is a new one. */
  private static FileChannel openAlone(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // The other run is in this process.
    } catch (IOException noLocks) {
      channel.close();
      return FileChannel.open(
          Path.of(file.toString().replaceFirst("\\.txt$", "-" + UUID.randomUUID() + ".txt")),
          StandardOpenOption.CREATE_NEW,
          StandardOpenOption.APPEND);
    }
    channel.close();
    throw new InputException(
        file, "another run is writing this checkpoint. Wait for it, or choose another --out.");
  }

  private static InputException unwritable(Path file, IOException cause) {
    return new InputException(
        file,
        "the checkpoint could not be written "
            + WriteFault.explain(cause)
            + " A run in the same folder resumes from the tasks that are saved.");
  }

  private static void write(FileChannel channel, String text) {
    try {
      for (ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
          bytes.hasRemaining(); ) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String line(int index, String result) {
    CRC32 crc = new CRC32();
    crc.update((index + " " + result).getBytes(StandardCharsets.UTF_8));
    return crc.getValue() + " " + index + " " + result + "\n";
  }

  /** Passes on each saved task once, and the version that ran it. */
  private BitSet replay(
      String key, int count, BiConsumer<Integer, String> each, Consumer<String> versions) {
    BitSet seen = new BitSet();
    for (Path file : files(name -> name.startsWith(key))) {
      AtomicReference<String> version = new AtomicReference<>(FIRST_VERSION);
      try (BufferedReader in =
          new BufferedReader(
              new InputStreamReader(Files.newInputStream(file), StandardCharsets.UTF_8))) {
        in.lines()
            .forEach(
                text -> {
                  String[] parts = text.split(" ", 3);
                  if (parts.length == 3
                      && parts[1].matches("-1|\\d{1,9}")
                      && line(Integer.parseInt(parts[1]), parts[2]).equals(text + "\n")) {
                    int index = Integer.parseInt(parts[1]);
                    if (index < 0) {
                      Json header = Results.checkVersion(JsonText.parse(parts[2], file));
                      version.set(header.find("version").map(Json::text).orElse(FIRST_VERSION));
                    } else if (index < count && !seen.get(index)) {
                      seen.set(index);
                      versions.accept(version.get());
                      each.accept(index, parts[2]);
                    }
                  }
                });
      } catch (IOException e) {
        throw new InputException(file, "the checkpoint cannot be read. Check its permissions.");
      }
    }
    return seen;
  }

  private List<Path> files(Predicate<String> named) {
    return Stream.concat(Stream.of(folder), merged.stream())
        .map(each -> each.resolve(SUBFOLDER).toFile().listFiles())
        .filter(Objects::nonNull)
        .flatMap(Arrays::stream)
        .filter(file -> file.isFile() && named.test(file.getName()))
        .map(File::toPath)
        .sorted()
        .toList();
  }
}
