package hybrid.core.internal.plugins;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Where the product is installed, and its version. */
public final class Installation {
  private Installation() {}

  /**
   * Returns the folder with lib and plugins: the system property hybrid.home, or the one that holds
   * this jar.
   */
  public static Path home() {
    String given = System.getProperty("hybrid.home");
    if (given != null) {
      return Path.of(given);
    }
    try {
      return Path.of(Installation.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .resolve("../..")
          .normalize();
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String version() {
    return resource("/hybrid/core/version.txt").strip();
  }

  /** Returns a text file that is packed with the product. */
  public static String resource(String name) {
    try (InputStream in = requireNonNull(Installation.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the folders that the environment variable HYBRID_PLUGINS lists. */
  public static List<Path> pluginFoldersFromEnvironment() {
    String list = System.getenv().getOrDefault("HYBRID_PLUGINS", "");
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(list)
        .filter(name -> !name.isBlank())
        .map(Path::of)
        .toList();
  }
}
