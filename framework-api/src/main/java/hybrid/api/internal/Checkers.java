package hybrid.api.internal;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ServiceLoader;

/** Finds the core's {@link Checker}, so that a plugin need not have the core on its class path. */
public final class Checkers {
  private Checkers() {}

  public static Checker find(Class<?> option) {
    return ServiceLoader.load(Checker.class, Checker.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(Checker.class, installed(option)).findFirst())
        .orElseThrow();
  }

  private static ClassLoader installed(Class<?> option) {
    File core = new File(folder(System.getProperty("hybrid.url", "")), "lib/framework-core.jar");
    if (!core.isFile()) {
      throw new IllegalStateException(
          "The test kit needs an installation of HYBRID, and there is no "
              + core
              + ". Set the system property hybrid.url to file: and the installation's folder.");
    }
    try {
      // The jar's manifest names the rest of the core.
      return new URLClassLoader(
          new URL[] {core.toURI().normalize().toURL()}, option.getClassLoader());
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Maven cannot encode a path, so "file:" and a path as it stands is taken too. */
  private static File folder(String url) {
    try {
      return new File(new URI(url));
    } catch (URISyntaxException | IllegalArgumentException e) {
      return new File(url.replaceFirst("^file:", ""));
    }
  }
}
