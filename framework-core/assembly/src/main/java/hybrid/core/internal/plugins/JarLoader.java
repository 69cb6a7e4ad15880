package hybrid.core.internal.plugins;

import hybrid.api.data.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pf4j.ClassLoadingStrategy;
import org.pf4j.JarPluginManager;
import org.pf4j.PluginClassLoader;
import org.pf4j.PluginDescriptor;
import org.pf4j.PluginLoader;
import org.pf4j.PluginRuntimeException;
import org.pf4j.PluginState;
import org.pf4j.PluginStatusProvider;
import org.pf4j.PluginWrapper;

/** Loads jars through PF4J, and turns each failure that PF4J would only log into a message. */
final class JarLoader {
  private final Manager manager = new Manager();

  private static final class Manager extends JarPluginManager {
    @Override
    protected PluginLoader createPluginLoader() {
      return new PluginLoader() {
        @Override
        public boolean isApplicable(Path jar) {
          return true;
        }

        @Override
        public ClassLoader loadPlugin(Path jar, PluginDescriptor descriptor) {
          // The host's classes come first, so a jar that packs its own copy of the API still works.
          PluginClassLoader loader =
              new PluginClassLoader(
                  Manager.this,
                  descriptor,
                  Manager.class.getClassLoader(),
                  ClassLoadingStrategy.APD);
          loader.addFile(jar.toFile());
          return loader;
        }
      };
    }

    /** PF4J's own provider reads lists of disabled plugins from the working directory. */
    @Override
    protected PluginStatusProvider createPluginStatusProvider() {
      return new PluginStatusProvider() {
        @Override
        public boolean isPluginDisabled(String id) {
          return false;
        }

        @Override
        public void disablePlugin(String id) {
          throw new UnsupportedOperationException();
        }

        @Override
        public void enablePlugin(String id) {
          throw new UnsupportedOperationException();
        }
      };
    }

    PluginWrapper read(Path jar) {
      return loadPluginFromPath(jar);
    }

    void resolve() {
      resolvePlugins();
    }
  }

  Catalog load(List<Path> folders) {
    manager.setSystemVersion(Installation.version());
    List<Path> jars =
        folders.stream().flatMap(folder -> jarsIn(folder).stream()).distinct().toList();
    List<PluginWrapper> plugins = jars.stream().map(this::read).toList();
    try {
      manager.resolve();
    } catch (PluginRuntimeException e) {
      String dependants =
          plugins.stream()
              .filter(plugin -> !plugin.getDescriptor().getDependencies().isEmpty())
              .map(plugin -> plugin.getPluginPath().toString())
              .collect(Collectors.joining(", "));
      throw new InputException(
          dependants, e.getMessage() + ". Add the plugins that it needs, or remove the jar.");
    }
    List<OptionType> options = new ArrayList<>();
    SortedMap<String, String> versions = new TreeMap<>();
    for (PluginWrapper plugin : plugins) {
      options.addAll(optionsOf(plugin));
      versions.put(plugin.getPluginId(), plugin.getDescriptor().getVersion());
    }
    return new Catalog(options, versions, jars);
  }

  private static List<Path> jarsIn(Path folder) {
    if (folder.toString().endsWith(".jar") && Files.isRegularFile(folder)) {
      return List.of(folder.toAbsolutePath().normalize());
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(".jar")
                      && !String.valueOf(file.getFileName()).startsWith("."))
          .map(file -> file.toAbsolutePath().normalize())
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          folder, "this is not a folder that can be read. Name a folder that holds plugin jars.");
    }
  }

  private PluginWrapper read(Path jar) {
    PluginWrapper plugin;
    try {
      plugin = manager.read(jar);
    } catch (RuntimeException e) {
      throw broken(
          jar, String.valueOf(e.getCause() == null ? e.getMessage() : e.getCause().getMessage()));
    }
    if (plugin.getPluginState() == PluginState.DISABLED) {
      throw new InputException(
          jar,
          "the plugin needs API version "
              + plugin.getDescriptor().getRequires()
              + ", and this is "
              + Installation.version()
              + ". Use a HYBRID of that version, or remove the jar.");
    }
    return plugin;
  }

  private List<OptionType> optionsOf(PluginWrapper plugin) {
    List<OptionType> options = new ArrayList<>();
    try {
      if (manager.startPlugin(plugin.getPluginId()) != PluginState.STARTED) {
        throw broken(plugin.getPluginPath(), "it did not start: " + plugin.getFailedException());
      }
      for (String name : manager.getExtensionClassNames(plugin.getPluginId())) {
        options.add(
            new OptionType(
                plugin.getPluginClassLoader().loadClass(name),
                plugin.getPluginId() + " (" + plugin.getPluginPath().getFileName() + ")"));
      }
    } catch (ClassNotFoundException | LinkageError | PluginRuntimeException e) {
      throw broken(plugin.getPluginPath(), e.toString());
    } catch (IllegalArgumentException e) {
      throw broken(plugin.getPluginPath(), String.valueOf(e.getMessage()));
    }
    if (options.isEmpty()) {
      Collection<String> unlisted = UnlistedOptions.in(plugin.getPluginPath()).values();
      throw broken(
          plugin.getPluginPath(),
          unlisted.isEmpty()
              ? "it lists no extensions; PF4J's annotation processor must run when it is compiled"
              : String.join("; ", unlisted));
    }
    return options;
  }

  private static InputException broken(Path jar, String cause) {
    return new InputException(
        jar,
        "the jar cannot be loaded as a plugin ("
            + cause
            + "). Rebuild it, or take it out of the folder.");
  }
}
