package hybrid.core.internal.work;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** Shows how far a list of tasks has come: as a bar on a terminal, and as a few lines elsewhere. */
public final class Progress implements AutoCloseable {
  private static final long SECONDS_BETWEEN_LINES = 5;

  private final @Nullable PrintWriter err;
  private final @Nullable ProgressBar bar;
  private final String label;
  private final int total;
  private int done;
  private long lastLine = System.nanoTime();

  /** Starts a display; with no writer it shows nothing. */
  public Progress(@Nullable PrintWriter err, String label, int total) {
    this.err = total > 1 ? err : null;
    this.label = label;
    this.total = total;
    bar =
        total > 1 && err != null && Boolean.getBoolean("hybrid.terminal")
            ? bar(err, label, total)
            : null;
  }

  private static ProgressBar bar(PrintWriter err, String label, int total) {
    return new ProgressBarBuilder()
        .setTaskName(label)
        .setInitialMax(total)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .setConsumer(
            new DelegatingProgressBarConsumer(line -> err.append('\r').append(line).flush(), 78))
        .build();
  }

  public synchronized void step() {
    done++;
    if (bar != null) {
      bar.step();
    } else if (err != null
        && (done == total
            || System.nanoTime() - lastLine > TimeUnit.SECONDS.toNanos(SECONDS_BETWEEN_LINES))) {
      err.println(label + ": " + done + "/" + total);
      lastLine = System.nanoTime();
    }
  }

  @Override
  public void close() {
    if (bar != null && err != null) {
      bar.close();
      err.println();
    }
  }
}
