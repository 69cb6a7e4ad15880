package hybrid.spark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs any HYBRID command under spark-submit, in client mode. Its jar lies in the installation's
 * folder.
 */
public final class SparkMain {
  private SparkMain() {}

  /** Takes the arguments of the hybrid command, and exits with its code. */
  public static void main(String[] args)
      throws IOException, ReflectiveOperationException, URISyntaxException {
    Path home =
        requireNonNull(
            Path.of(SparkMain.class.getProtectionDomain().getCodeSource().getLocation().toURI())
                .getParent());
    if (!Files.isRegularFile(home.resolve("lib/framework-core.jar"))) {
      System.err.println(
          "error: "
              + home
              + ": HYBRID's lib folder is not beside hybrid-spark.jar. Submit the jar from the"
              + " installation, in client mode.");
      System.exit(2);
    }
    int exit;
    try (Cluster cluster = new Cluster(home)) {
      exit = new Isolated(home).run(args, cluster);
    }
    System.exit(exit);
  }
}
