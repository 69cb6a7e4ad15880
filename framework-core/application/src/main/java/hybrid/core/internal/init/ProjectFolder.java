package hybrid.core.internal.init;

import hybrid.api.data.Notes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The data and the configuration that the arguments of init mean. An assessment's folder often has
 * its data in data/, beside conf/model.cfg.
 */
public record ProjectFolder(Path data, Optional<Path> configuration, List<String> notes) {
  private static final String DATA = "data";
  private static final String CONFIGURATION = "model.cfg";

  /**
   * Looks for that layout.
   *
   * @param holdsData whether a reader takes a folder as it is
   */
  public static ProjectFolder of(Path given, Optional<Path> named, Predicate<Path> holdsData) {
    Optional<Path> configuration = named.map(path -> in(path).orElse(path));
    Optional<Path> found = configuration.or(() -> in(given));
    if (Files.isDirectory(given.resolve(DATA)) && found.isPresent()) {
      Path data =
          holdsData.test(given) && !holdsData.test(given.resolve(DATA))
              ? given
              : given.resolve(DATA);
      return new ProjectFolder(
          data,
          found,
          List.of(
              "the data are read from " + data + ", and the configuration from " + found.get()));
    }
    Optional<Path> unused =
        named.isPresent() || !Files.isDirectory(given)
            ? Optional.empty()
            : in(given)
                .or(
                    () ->
                        given.toAbsolutePath().normalize().endsWith(DATA)
                            ? in(given.resolve("..").normalize())
                            : Optional.empty());
    return new ProjectFolder(
        given,
        configuration,
        unused.stream()
            .map(
                file ->
                    Notes.warning(
                        "the configuration "
                            + file
                            + " is not used; to translate it, give it after the data"))
            .toList());
  }

  private static Optional<Path> in(Path folder) {
    return Stream.of(folder.resolve("conf").resolve(CONFIGURATION), folder.resolve(CONFIGURATION))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
