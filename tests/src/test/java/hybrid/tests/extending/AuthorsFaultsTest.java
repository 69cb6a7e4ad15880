package hybrid.tests.extending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.data.StockData;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import hybrid.api.slots.Likelihood;
import hybrid.api.slots.NaturalMortality;
import hybrid.api.testing.TestKit;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.work.Faults;
import hybrid.tests.Fixtures;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mistakes that a plugin's author makes are named as theirs. */
class AuthorsFaultsTest {
  @TempDir Path folder;

  enum Mistake {
    NAN,
    NULL_RATE,
    NULL_AT_AGE,
    NULL_ARGUMENT,
    YEAR,
    COVARIATE_AS_INDEX
  }

  @Option(type = "mistaken", summary = "Makes the chosen mistake.")
  static final class Mistaken implements NaturalMortality {
    record Settings(@Setting("The mistake.") Mistake mistake) {}

    private final Mistake mistake;
    private final Model model;
    private final Expr m;

    @Inject
    Mistaken(Settings settings, Model model, Parameters parameters) {
      mistake = settings.mistake();
      this.model = model;
      m = parameters.positive("m", 0.2);
    }

    @Override
    public AtAge rate(int year, StockHistory past) {
      return switch (mistake) {
        case NAN -> age -> m.minus(1).sqrt();
        case NULL_RATE -> null;
        case NULL_AT_AGE -> age -> null;
        case NULL_ARGUMENT -> age -> Normal.of(m, null).mean();
        case YEAR -> age -> past.atAge().logSsb(1900).exp();
        case COVARIATE_AS_INDEX -> {
          Cell cell = new Cell(Cell.Kind.INDEX, "condition", year, null, "");
          model.derive(cell, model.observe(Observation.on("identity", cell, 0.1), Normal.of(m, m)));
          yield age -> m;
        }
      };
    }
  }

  /** Observes tags in the cells of its table, but takes their values from elsewhere. */
  @Option(type = "stale", summary = "Ignores simulated data.", tables = "tags")
  static final class Stale implements Likelihood {
    private final Model model;
    private final StockData data;

    @Inject
    Stale(Model model, StockData data) {
      this.model = model;
      this.data = data;
    }

    @Override
    public void observe(Stock stock) {
      for (TableRow row : data.rows(TableLayout.of("tags", "year").withNumbers("returned"))) {
        model.observe(
            Observation.plain(row.cell("returned"), 7), Binomial.ofLogit(Expr.of(100), Expr.of(0)));
      }
    }
  }

  /** Does not name its table's rows, as a plugin that reads its own file. */
  @Option(type = "own-file", summary = "Poses as a catch likelihood.")
  static final class OwnFile implements CatchModel {
    private final Model model;

    @Inject
    OwnFile(Model model) {
      this.model = model;
    }

    @Override
    public boolean setsScale() {
      return false;
    }

    @Override
    public void observe(AgeStructure stock) {
      Cell cell = new Cell(Cell.Kind.INDEX, "tags", 2010, 4, "");
      model.derive(
          cell,
          model.observe(
              Observation.on("count", cell, 7),
              Binomial.ofLogit(Expr.of(100), stock.fishingMortality(2010, 4).log())));
    }
  }

  private static Fit fit(String mistake) {
    Spec spec =
        Fixtures.spec(
            Fixtures.SHORT,
            "'naturalMortality': {'type': 'mistaken', 'mistake': '" + mistake + "'}");
    return new Fitter(Fixtures.CATALOG.with(Mistaken.class), 1).fit(spec, Fixtures.data(spec));
  }

  @Test
  void aNaNIsTracedToItsLine() {
    assertThatThrownBy(() -> fit("nan"))
        .isInstanceOf(InputException.class)
        .hasMessageFindingMatch("Mistaken, line \\d+");
    assertThatThrownBy(() -> TestKit.verify(Mistaken.class, "{\"mistake\": \"nan\"}"))
        .hasMessageContaining("Mistaken, line");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null-argument", "year"})
  void aBadArgumentIsTracedToItsLine(String mistake) {
    assertThat(Faults.describe(catchThrowable(() -> fit(mistake))))
        .containsPattern("a fault in .*Mistaken, line \\d+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"null-rate", "null-at-age"})
  void aReturnedNullNamesTheMethod(String mistake) {
    assertThatThrownBy(() -> fit(mistake))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Mistaken", "rate", "null");
  }

  @Test
  void theKitFailsDrawsThatWouldBeLost() {
    assertThatThrownBy(
            () -> TestKit.verify(Mistaken.class, "{\"mistake\": \"covariate-as-index\"}"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("would be lost");
    assertThatThrownBy(() -> TestKit.verify(OwnFile.class, "{}"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("would be lost");
    Path tags = Fixtures.write(folder.resolve("tags.csv"), "year,returned\n2010,7\n");
    assertThatThrownBy(() -> TestKit.verify(Stale.class, "{}", tags))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("would be lost", "observes 7");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMissingExtensionIsNamed(boolean alone) throws IOException {
    String entry = Mistaken.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("forgot.jar")))) {
      jar.putNextEntry(new JarEntry(JarFile.MANIFEST_NAME));
      jar.write(
          "Manifest-Version: 1.0\nPlugin-Id: forgot\nPlugin-Version: 1.0.0\n"
              .getBytes(StandardCharsets.UTF_8));
      jar.putNextEntry(new JarEntry(entry));
      jar.write(Mistaken.class.getResourceAsStream("/" + entry).readAllBytes());
      jar.putNextEntry(new JarEntry("META-INF/extensions.idx"));
      jar.write((alone ? "" : OwnFile.class.getName()).getBytes(StandardCharsets.UTF_8));
    }
    Path spec =
        Fixtures.write(
            folder.resolve("spec.json"), Fixtures.spec("'naturalMortality': {'type': 'mistaken'}"));
    Fixtures.hybrid("check", spec, "--plugins", folder)
        .refused("forgot.jar", "Mistaken", "@org.pf4j.Extension");
  }
}
