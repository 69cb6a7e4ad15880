package hybrid.core.internal.plugins;

import hybrid.api.settings.Option;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.pf4j.Extension;

/**
 * Finds the options of a jar whose author forgot {@code @Extension}. It is asked only to explain a
 * refusal.
 */
final class UnlistedOptions {
  private UnlistedOptions() {}

  /** Returns a sentence for each such option, by its type. */
  static SortedMap<String, String> in(Path jar) {
    SortedMap<String, String> found = new TreeMap<>();
    try (JarFile file = new JarFile(jar.toFile());
        URLClassLoader loader =
            new URLClassLoader(new URL[] {jar.toUri().toURL()}, Option.class.getClassLoader())) {
      for (String entry :
          file.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")).toList()) {
        load(entry, loader)
            .filter(
                type ->
                    type.isAnnotationPresent(Option.class)
                        && !type.isAnnotationPresent(Extension.class))
            .ifPresent(
                type ->
                    found.put(
                        type.getAnnotation(Option.class).type(),
                        type.getName() + " has @Option but lacks @org.pf4j.Extension"));
      }
    } catch (IOException e) {
      // The refusal stands without this explanation.
    }
    return found;
  }

  private static Optional<Class<?>> load(String entry, ClassLoader loader) {
    try {
      return Optional.of(loader.loadClass(entry.replaceFirst("[.]class$", "").replace('/', '.')));
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }
}
