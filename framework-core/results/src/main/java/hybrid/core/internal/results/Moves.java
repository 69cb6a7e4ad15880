package hybrid.core.internal.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;

/** Renames of files, which can be taken back. */
final class Moves {
  private record Move(Path from, Path to) {}

  private final Deque<Move> done = new ArrayDeque<>();

  void move(Path from, Path to) throws IOException {
    rename(from, to);
    done.push(new Move(from, to));
  }

  /** Takes back every move, the last first, and returns whether it could. */
  boolean undo() {
    try {
      for (Move move : done) {
        rename(move.to(), move.from());
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static void rename(Path from, Path to) throws IOException {
    Files.createDirectories(requireNonNull(to.toAbsolutePath().getParent()));
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }
}
