package hybrid.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.jspecify.annotations.Nullable;

/** All that an executor needs: HYBRID's jars, every plugin jar, and a batch with its data. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1L;
  private final TreeMap<String, byte[]> jars = new TreeMap<>();
  private final String description;
  private transient @Nullable IntFunction<String> tasks;

  private Shipment(String description) {
    this.description = description;
  }

  static Shipment of(Path home, List<Path> plugins, String description) throws IOException {
    Shipment shipment = new Shipment(description);
    try (Stream<Path> libraries = Files.list(home.resolve("lib"))) {
      for (Path jar : libraries.filter(file -> file.toString().endsWith(".jar")).toList()) {
        shipment.jars.put("lib/" + jar.getFileName(), Files.readAllBytes(jar));
      }
    }
    for (int i = 0; i < plugins.size(); i++) {
      shipment.jars.put(
          "plugins/" + i + "-" + plugins.get(i).getFileName(), Files.readAllBytes(plugins.get(i)));
    }
    return shipment;
  }

  String run(int index) throws IOException, ReflectiveOperationException {
    return unpacked().apply(index);
  }

  /** Installs HYBRID once per executor, in a folder that Spark removes with the application. */
  private synchronized IntFunction<String> unpacked()
      throws IOException, ReflectiveOperationException {
    if (tasks == null) {
      Path home =
          Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "hybrid")
              .toAbsolutePath();
      Files.createDirectory(home.resolve("lib"));
      Files.createDirectory(home.resolve("plugins"));
      for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
        Files.write(home.resolve(jar.getKey()), jar.getValue());
      }
      tasks = new Isolated(home).tasks(description);
    }
    return tasks;
  }
}
