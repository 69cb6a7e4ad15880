package hybrid.core.internal.cli;

import hybrid.core.internal.init.DataSource;
import hybrid.core.internal.plugins.Catalog;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The flags that say how to read data, for the commands that have no spec to say it. */
final class DataFlags {
  @CommandLine.Option(
      names = "--format",
      paramLabel = "TYPE",
      description =
          "The format of the data. \"hybrid plugins data\" lists them. Default: the one that is"
              + " recognised.")
  @Nullable String format;

  @CommandLine.Option(
      names = "--file",
      paramLabel = "KIND=NAME",
      description =
          "Which file of the folder is which, as in --file cn=numbers.txt. It can be repeated.")
  Map<String, String> files = new LinkedHashMap<>();

  DataSource source(Catalog catalog, Path data) {
    return new DataSource(catalog, data, format, files);
  }
}
