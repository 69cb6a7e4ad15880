package hybrid.core.internal.cli;

import hybrid.api.data.InputException;
import hybrid.core.internal.work.Checkpoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that split a batch over the jobs of a scheduler. */
final class Sharding {
  @CommandLine.Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run and save only part I of N of the variants or replicates.")
  @Nullable String shard;

  @CommandLine.Option(
      names = "--merge",
      paramLabel = "DIR",
      arity = "1..*",
      description = "Finish from the shards that are saved in these folders.")
  List<Path> merged = new ArrayList<>();

  boolean isAsked() {
    return shard != null || !merged.isEmpty();
  }

  Checkpoints in(Path folder, Consumer<String> warn) {
    Matcher parts =
        Pattern.compile("([1-9]\\d{0,5})/([1-9]\\d{0,5})").matcher(shard == null ? "1/1" : shard);
    if (!parts.matches()
        || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))
        || (shard != null && !merged.isEmpty())) {
      throw new InputException(
          "--shard",
          "\""
              + shard
              + "\" must be I/N, with I from 1 to N, and cannot go with --merge. Write it as in"
              + " 2/8.");
    }
    return new Checkpoints(
        folder, Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), merged, warn);
  }
}
