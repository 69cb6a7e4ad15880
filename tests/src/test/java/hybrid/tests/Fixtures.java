package hybrid.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.core.Hybrid;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.output.FitTables;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.results.OutputFolder;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.settings.Shapes;
import hybrid.core.internal.simulation.Replicate;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.WorkContext;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** What the tests share. JSON in tests is written with single quotes. */
public final class Fixtures {
  public static final Path ROOT = Path.of(System.getProperty("hybrid.root"));
  public static final Path HOME = Path.of(System.getProperty("hybrid.home"));
  public static final Path CONFIGS = ROOT.resolve("model-configs");
  public static final Path COD = ROOT.resolve("examples/data/simulated-cod");
  public static final Catalog CATALOG = Catalog.load(List.of());
  public static final WorkContext CONTEXT = WorkContext.quiet(CATALOG, 2);

  /** A smaller model than the base, for tests that refit many times. */
  public static final String SHORT = "'years': '2006-2024', 'surveys': {'autumn-old': null}";

  private static final DataLoader LOADER = new DataLoader(CATALOG);

  /** How a command ended. */
  public record Exit(int code, String out, String err) {
    public Exit ok() {
      assertThat(code).as(out + err).isZero();
      return this;
    }

    /** Asserts one clean message of bad input that holds these parts. */
    public void refused(String... parts) {
      assertThat(err).contains("error: ").contains(parts).doesNotContain("\tat ", "Exception");
      assertThat(code).as(err).isEqualTo(2);
    }
  }

  private Fixtures() {}

  public static Json json(String members) {
    return JsonText.parse("{" + members.replace('\'', '"') + "}", CONFIGS.resolve("test.json"));
  }

  /** Returns the base spec with these overrides. */
  public static Spec spec(String... overrides) {
    return new Spec(
        Arrays.stream(overrides)
            .map(Fixtures::json)
            .reduce(Inheritance.read(CONFIGS.resolve("base.json")), Inheritance::merge));
  }

  public static Spec crab(String overrides) {
    return new Spec(
        Inheritance.merge(Inheritance.read(CONFIGS.resolve("pibkc.json")), json(overrides)));
  }

  public static DataSet data(Spec spec) {
    return LOADER.load(spec);
  }

  public static DataSet read(Path path) {
    return new DataLoader(CATALOG).load(new Spec(Json.object()).withData(path));
  }

  public static DeclaredModel assemble(Spec spec) {
    return ModelBuilder.assemble(CATALOG, spec, data(spec), ModelBuilder.Purpose.FIT);
  }

  public static Fit fit(Spec spec) {
    return fit(spec, data(spec));
  }

  public static Fit fit(Spec spec, DataSet data) {
    Fit fit = CONTEXT.fitter().fit(spec, data);
    assertThat(fit.converged()).as(() -> Warnings.cause(fit)).isTrue();
    return fit;
  }

  public static Table.Row parameter(Fit fit, String name) {
    return FitTables.parameters(fit).where("parameter", name).get(0);
  }

  public static void assertRefused(Spec spec, String... parts) {
    assertThatThrownBy(() -> assemble(spec))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  /**
   * Simulates with these true parameters, fits, and asserts that they and the last SSB are found
   * within three standard errors.
   */
  public static void assertRecovers(String overrides, Map<String, Double> truth) {
    Spec spec = spec("'recruitment': {'type': 'ar1'}, 'fishing': {'type': 'logistic'}", overrides);
    Spec known = spec.withFixed("fishing.sd", 0.15).withFixed("recruitment.sd", 0.4);
    for (Map.Entry<String, Double> each : truth.entrySet()) {
      known = known.withFixed(each.getKey(), each.getValue());
    }
    Source source = Source.of(known, data(spec), false, CONTEXT.fitter());
    Replicate replicate = source.draw(true, new Random(11));
    Fit fit = fit(spec, replicate.data());
    truth.forEach(
        (name, value) -> {
          Table.Row row = parameter(fit, name);
          assertThat(row.number("estimate"))
              .as(name)
              .isCloseTo(value, within(3 * row.number("se")));
          assertThat(row.number("se")).as(name + " is well determined").isLessThan(0.5 * value);
        });
    Estimate ssb = fit.series("ssb", 2024).orElseThrow();
    assertThat(
            Math.log(
                ssb.value()
                    / replicate.reported(source.layout().assembly.declared()).get(ssb.name())))
        .isCloseTo(0, within(3 * ssb.logSe()));
  }

  /** Runs a command in this process. */
  public static Exit hybrid(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Hybrid.execute(
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Exit(code, out.toString(), err.toString());
  }

  public static ProcessBuilder command(Path folder, Object... line) {
    return new ProcessBuilder(Arrays.stream(line).map(String::valueOf).toList())
        .directory(folder.toFile());
  }

  public static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
    Path err = Files.createTempFile("hybrid", ".err");
    Process process = command.redirectError(err.toFile()).start();
    Exit exit =
        new Exit(
            0, new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8), "");
    exit = new Exit(process.waitFor(), exit.out, Files.readString(err));
    Files.delete(err);
    return exit;
  }

  public static Path write(Path file, Object content) {
    try {
      Files.createDirectories(file.getParent());
      return content instanceof byte[] bytes
          ? Files.write(file, bytes)
          : Files.writeString(file, content.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes a spec that can be run from its new place. */
  public static Path write(Path file, Spec spec) {
    return write(file, spec.json().with("data", Shapes.path(spec.json().get("data"))));
  }

  public static Path copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(each -> !from.relativize(each).startsWith("target"))
              .toList()) {
        write(to.resolve(from.relativize(file).toString()), Files.readAllBytes(file));
      }
    }
    return to;
  }

  public static Results stored(Path folder) {
    return new OutputFolder(folder).read();
  }

  /** Skips a test whose needs are missing, except in CI, where that is a failure. */
  public static Path needed(Path path, String what) {
    if (System.getenv("CI") != null && Files.exists(ROOT.resolveSibling("shared"))) {
      assertThat(path).as(what).exists();
    }
    assumeTrue(Files.exists(path), "skipped: " + what + " is missing");
    return path;
  }

  public static Path shared(String path) {
    return needed(ROOT.resolveSibling("shared").resolve(path), "../shared/" + path);
  }

  public static Path program(String name) {
    return needed(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst()
            .orElse(Path.of(name)),
        name);
  }

  /** Returns Rscript, if R has this package. */
  public static Path rWith(String name) throws IOException, InterruptedException {
    Path rscript = program("Rscript");
    String found =
        run(command(ROOT, rscript, "-e", "cat(system.file(package = '" + name + "'))")).out();
    needed(
        found.isBlank() ? ROOT.resolve("no such package") : Path.of(found), "R's package " + name);
    return rscript;
  }
}
