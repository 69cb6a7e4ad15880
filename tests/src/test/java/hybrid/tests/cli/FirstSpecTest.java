package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.output.DataWarnings;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What init makes of ASAP3 files, SAM configurations and untidy folders. */
class FirstSpecTest {
  private static final Path IN = Fixtures.ROOT.resolve("tests/src/test/fixtures/first-spec");
  private static final Path BOTH = IN.resolve("init-two-formats/data");

  @TempDir Path folder;

  private Fixtures.Exit init(Object... arguments) {
    return Fixtures.hybrid(
        Stream.concat(Stream.of("init", "--out", folder), Stream.of(arguments)).toArray());
  }

  private Spec spec() {
    return Spec.read(folder.resolve("spec.json"));
  }

  @Test
  void aSelectivityFixedAtOneAgeMakesAnIndexOfThatAge() {
    init(IN.resolve("recruit-index.dat")).ok();
    assertThat(Fixtures.fit(spec()).value("ssb", 2020)).isCloseTo(2816, within(1.0));
  }

  @Test
  void aSampleSizeOfZeroIsAGap() {
    assertThat(init(IN.resolve("unsampled.dat")).ok().err()).contains("size of 0 in 2018-2020");
    assertThat(Fixtures.data(spec()).tables().get(Quantity.CATCH).yearsWithData()).endsWith(2017);
    assertThat(Fixtures.fit(spec()).years().last()).isEqualTo(2020);
  }

  @Test
  void theKnownCatchIsFittedOnlyWithoutAgesAndIgnoringItWarns() {
    init(IN.resolve("unaged.dat")).ok();
    Fit fit = Fixtures.fit(spec());
    assertThat(fit.value("catch", 2020)).isCloseTo(138.5, within(7.0));
    assertThat(fit.declared().observations)
        .filteredOn(each -> each.source().equals("catch.landings"))
        .hasSize(8);
    assertThat(String.join(" ", DataWarnings.of(fit))).doesNotContain("known total");
    Fit ignoring = Fixtures.fit(spec().with("catch", List.of(spec().catchModels().get(0))));
    assertThat(String.join(" ", DataWarnings.of(ignoring)))
        .contains("known total catch is not fitted");
  }

  @Test
  void anIndexThatIsOffIsNotCheckedAndANegativeWeightIsReported() throws IOException {
    String text =
        Files.readString(IN.resolve("index-off.dat")).replace("WAA\n1 2 3", "WAA\n-99 2 3");
    assertThat(
            Fixtures.hybrid(
                    "convert",
                    Fixtures.write(folder.resolve("a.dat"), text),
                    "--out",
                    folder.resolve("o"))
                .ok()
                .err())
        .contains("switched off", "warning: weight matrix 1", "-99 at age 1 in 2015");
  }

  @Test
  void aFolderOfTwoFormatsAndASurplusColumnAreRead() {
    assertThat(init(BOTH, IN.resolve("wide-key.cfg")).ok().err())
        .contains("lowestoft files are read", "surplus")
        .doesNotContain("warning");
    assertThat(Fixtures.fit(spec()).layout.estimated).hasSize(9);
  }

  @Test
  void unreadFilesAreNamedAndCanBeGiven() {
    Path data = IN.resolve("init-file-names/data");
    init(data).refused("index.txt", "CANUM", "--file");
    init(data, "--file", "cn=stock-CANUM-reported.txt", "--file", "survey=index.txt").ok();
    assertThat(Fixtures.data(spec()).surveys()).hasSize(2);
  }

  @Test
  void anIndexWithoutAKeyIsAbsoluteAsInSam() {
    init(IN.resolve("sam-absolute-index/data"), IN.resolve("sam-absolute-index/model.cfg")).ok();
    assertThat(Fixtures.fit(spec()).nll()).isCloseTo(58.218, within(0.001));
  }

  @Test
  void agesWithoutAKeyAreAbsolute() {
    init(BOTH, IN.resolve("absolute-at-age.cfg")).ok();
    assertThat(spec().surveys().get("Autumn").get("knownQ").get("1-5").number()).isOne();
  }

  @Test
  void aCorrelationIsSharedBetweenFleets() {
    init(BOTH, IN.resolve("shared-correlation.cfg")).ok();
    assertThat(spec().caveats()).isEmpty();
    assertThat(Fixtures.fit(spec()).layout.names())
        .filteredOn(name -> name.toString().contains("errors.rho"))
        .hasSize(1);
  }

  @Test
  void aWrappedMatrixIsJoined() {
    init(IN.resolve("sam-wide-matrix/data"), IN.resolve("sam-wide-matrix/model.cfg")).ok();
    assertThat(spec().json().get("fishing").get("ages").items())
        .map(Json::text)
        .containsExactly("1", "2", "3", "4-22");
    assertThat(spec().caveats()).isEmpty();
  }

  @Test
  void aLossIsAWarningInEveryFit() throws IOException {
    init(BOTH, IN.resolve("old-config.cfg")).refused("ADMB");
    init(
            BOTH,
            Fixtures.write(
                folder.resolve("m.cfg"),
                Files.readString(IN.resolve("wide-key.cfg")) + "\n$keyScaleMModel\n1\n"))
        .ok();
    assertThat(
            Fixtures.hybrid(
                    "fit", folder.resolve("spec.json"), "--quiet", "--out", folder.resolve("o"))
                .ok()
                .err())
        .contains("warning: not translated: $keyScaleMModel");
  }
}
