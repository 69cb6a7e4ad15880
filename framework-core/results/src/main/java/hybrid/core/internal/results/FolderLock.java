package hybrid.core.internal.results;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Makes runs take turns at a folder, and leaves no file behind. */
final class FolderLock {
  private static final String LOCK = ".hybrid-lock";
  private static final String TURN = ".hybrid-turn";
  private static final int PAUSE_MILLIS = 50;
  private static final int PAUSES_FOR_A_TURN = 600;
  private static final int PAUSES_FOR_A_DELETION = 10;

  /** What is done while no other run is at the folder. */
  interface Work<T> {
    T run() throws IOException;
  }

  private FolderLock() {}

  /** Synchronized, because the system's lock belongs to the process and not to a thread. */
  static synchronized <T> T holding(Path folder, Work<T> work) throws IOException {
    Path file = folder.resolve(LOCK);
    while (true) {
      try (FileChannel channel = open(file)) {
        try {
          channel.lock();
        } catch (IOException noLocks) {
          file.toFile().delete();
          break;
        }
        // A holder deletes the file and then marks it, so that those who waited on it start again.
        if (channel.size() == 0 || isLeftOver(file)) {
          try {
            return work.run();
          } finally {
            retire(file, channel);
          }
        }
      }
    }
    return withoutLocks(folder.resolve(TURN), work);
  }

  /** A marked file that still has its name was restored by another program, and serves again. */
  private static boolean isLeftOver(Path file) {
    if (file.toFile().length() == 0) {
      return false;
    }
    // One look may have caught a file just as its holder deleted and marked it.
    pause();
    return file.toFile().length() > 0;
  }

  private static FileChannel open(Path file) throws IOException {
    for (int tries = 0; ; tries++) {
      try {
        return FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      } catch (AccessDeniedException e) {
        // Windows denies a file that is deleted but not yet closed.
        if (tries == PAUSES_FOR_A_DELETION) {
          throw e;
        }
        pause();
      }
    }
  }

  private static void retire(Path file, FileChannel channel) {
    try {
      Files.delete(file);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // The work is done, and a lock file that stays is used again.
    }
  }

  /** Making a folder is atomic on drives that have no locks. But a kill leaves it there. */
  private static <T> T withoutLocks(Path turn, Work<T> work) throws IOException {
    for (int tries = 0; ; tries++) {
      try {
        Files.createDirectory(turn);
        break;
      } catch (FileAlreadyExistsException e) {
        if (tries == PAUSES_FOR_A_TURN) {
          throw new InputException(
              turn,
              "another run is writing here, or was killed while it did. This drive has no locks to"
                  + " tell which. If no run is going, delete this folder.");
        }
        pause();
      }
    }
    try {
      return work.run();
    } finally {
      turn.toFile().delete();
    }
  }

  private static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS));
  }
}
