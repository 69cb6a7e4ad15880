package hybrid.spark;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Proxy;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;

/**
 * An installation of HYBRID in a class loader that sees only the JDK, and so none of Spark's
 * Jackson and Guava.
 */
final class Isolated {
  private static final String PACKAGE = "hybrid.core.internal.";
  private final ClassLoader loader;

  Isolated(Path home) throws MalformedURLException {
    loader =
        new URLClassLoader(
            new URL[] {home.resolve("lib/framework-core.jar").toUri().toURL()},
            ClassLoader.getPlatformClassLoader());
  }

  /** Runs a command line, and sends its batches to the cluster. */
  @SuppressWarnings("unchecked") // The arguments are those of the core's Runner.
  int run(String[] args, Cluster cluster) throws ReflectiveOperationException {
    Class<?> runner = loader.loadClass(PACKAGE + "work.Runner");
    return (Integer)
        call(
            "run",
            new Class<?>[] {String[].class, runner},
            args,
            Proxy.newProxyInstance(
                loader,
                new Class<?>[] {runner},
                (proxy, method, given) -> {
                  cluster.run(
                      (String) given[0],
                      (List<Path>) given[1],
                      (int[]) given[2],
                      (BiConsumer<Integer, String>) given[3]);
                  return null;
                }));
  }

  @SuppressWarnings("unchecked") // The core's Remote.tasks returns this type.
  IntFunction<String> tasks(String description) throws ReflectiveOperationException {
    IntFunction<String> tasks =
        (IntFunction<String>) call("tasks", new Class<?>[] {String.class}, description);
    return index -> {
      ClassLoader outer = enter(loader);
      try {
        return tasks.apply(index);
      } finally {
        enter(outer);
      }
    };
  }

  private Object call(String name, Class<?>[] types, Object... arguments)
      throws ReflectiveOperationException {
    ClassLoader outer = enter(loader);
    try {
      return requireNonNull(
          loader.loadClass(PACKAGE + "cli.Remote").getMethod(name, types).invoke(null, arguments));
    } finally {
      enter(outer);
    }
  }

  /**
   * Sets the thread's class loader, in which libraries look for services, and returns the one it
   * had.
   */
  static ClassLoader enter(ClassLoader inner) {
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(inner);
    return outer;
  }
}
