package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.Notes;
import hybrid.api.slots.Starter;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * What init makes of SAM's configurations. The reference check fits them all from our own starts.
 */
class SamConfigurationTest {
  private static final Path IN = Fixtures.ROOT.resolve("tests/src/test/fixtures/first-spec");
  private static final Path DATA = IN.resolve("sam-absolute-index/data");
  private static final Path CONFIGURATION = IN.resolve("sam-absolute-index/model.cfg");
  @TempDir Path folder;

  private static Starter.Draft draft(Path data, Path configuration) {
    return OptionInjector.alone(
            Starter.class, Fixtures.CATALOG.choose(Slot.STARTER, Json.object("type", "sam")))
        .propose(Fixtures.read(data), Optional.of(configuration))
        .get(0);
  }

  private static Spec spec(Starter.Draft draft, Path data) {
    return new Spec(Json.of(draft.spec())).withData(data);
  }

  /** Holding all of SAM's estimates checks the name and the scale of each of its parameters. */
  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> atSamsEstimatesEachReferenceCaseHasSamsNll() throws IOException {
    try (Stream<Path> cases = Files.list(Fixtures.shared("reference/sam"))) {
      return cases.filter(Files::isDirectory).sorted().toList().stream()
          .map(
              each ->
                  DynamicTest.dynamicTest(
                      each.getFileName().toString(), () -> assertAtSamsEstimates(each)));
    }
  }

  private void assertAtSamsEstimates(Path reference) throws IOException {
    Path data = reference.resolve("data");
    Fixtures.write(
        folder.resolve("fixed.csv"),
        Files.readString(reference.resolve("expected/parameters.csv"))
            .replaceFirst("estimate", "value"));
    Starter.Draft draft =
        draft(
            data,
            Fixtures.write(
                folder.resolve("model.cfg"), Files.readAllBytes(reference.resolve("model.cfg"))));
    assertThat(Notes.warnings(draft.notes())).isEmpty();
    Spec spec = spec(draft, data);
    Fit fit = Fixtures.fit(spec);
    assertThat(fit.layout.estimated).isEmpty();
    Json expected = JsonText.read(reference.resolve("expected/fit.json"));
    assertThat(fit.nll())
        .isCloseTo(
            expected.get("nll").number(),
            within(
                expected
                    .find("tolerances")
                    .flatMap(each -> each.find("nll"))
                    .map(Json::number)
                    .orElse(0.002)));
    draft
        .variants()
        .values()
        .forEach(
            variant ->
                Fixtures.assemble(new Spec(Inheritance.merge(spec.json(), Json.of(variant)))));
  }

  @Test
  void aFolderWithDataBesideItsConfigurationIsFound() throws IOException {
    Fixtures.copy(DATA, folder.resolve("stock/data"));
    Fixtures.write(folder.resolve("stock/conf/model.cfg"), Files.readAllBytes(CONFIGURATION));
    assertThat(
            Fixtures.hybrid("init", folder.resolve("stock"), "--out", folder.resolve("a"))
                .ok()
                .err())
        .contains("the configuration from");
    assertThat(Fixtures.fit(Spec.read(folder.resolve("a/spec.json"))).nll())
        .isCloseTo(58.218, within(0.001));
    assertThat(
            Fixtures.hybrid("init", folder.resolve("stock/data"), "--out", folder.resolve("b"))
                .err())
        .contains("warning: the configuration", "is not used");
  }

  private Starter.Draft holding(String table) throws IOException {
    Fixtures.write(folder.resolve("fixed.csv"), table);
    return draft(
        DATA, Fixtures.write(folder.resolve("model.cfg"), Files.readAllBytes(CONFIGURATION)));
  }

  @Test
  void heldParametersAreReadAsRWritesThemAndUnknownOnesAreAWarning() throws IOException {
    Starter.Draft draft =
        holding(
            "\"\";\"name\";\"key\";\"value\"\n"
                + "\"1\";\"logSdLogN\";0;-0,5\n"
                + "\"2\";\"logFpar\";99;1\n");
    assertThat(spec(draft, DATA).parameters().get("recruitment.sd").get("fixed").number())
        .isCloseTo(Math.exp(-0.5), within(1e-11));
    assertThat(Notes.warnings(draft.notes()))
        .singleElement()
        .asString()
        .contains("logFpar with key 99");
    assertThatThrownBy(() -> holding("name,key,value\nlogSdLogN,0,low\n"))
        .hasMessageContainingAll("fixed.csv, row 2", "\"low\"");
  }

  @Test
  void tiedParametersFollowTheirLeaderEvenIfItIsHeld() throws IOException {
    Starter.Draft draft = holding("name,key,value,sameAs\nlogSdLogN,1,,0\n");
    assertThat(spec(draft, DATA).parameters())
        .anySatisfy(
            (name, entry) -> {
              assertThat(name).startsWith("population.sd[");
              assertThat(entry.get("sameAs").text()).isEqualTo("recruitment.sd");
            });
    assertThat(Notes.warnings(draft.notes())).isEmpty();
    Starter.Draft held = holding("name,key,value,sameAs\nlogSdLogN,0,NA,1\nlogSdLogN,1,-1,NA\n");
    assertThat(spec(held, DATA).parameters().get("recruitment.sd").get("fixed").number())
        .isCloseTo(Math.exp(-1), within(1e-11));
  }

  @Test
  void tiesThatCannotBeKeptAreReported() throws IOException {
    String header = "name,key,value,sameAs\n";
    assertThat(Notes.warnings(holding(header + "logFpar,99,,0\n").notes()))
        .singleElement()
        .asString()
        .contains("ties logFpar with key 99");
    assertThatThrownBy(() -> holding(header + "logFpar,0,,1\nlogFpar,1,,0\n"))
        .hasMessageContainingAll("row 3", "tied to itself");
    assertThatThrownBy(() -> holding(header + "logFpar,1,2,0\n"))
        .hasMessageContaining("both a value and a sameAs");
    Fixtures.write(folder.resolve("fixed.csv"), header + "rec_pars,1,,0\n");
    assertThat(Notes.warnings(adding("$stockRecruitmentModelCode\n1\n").notes()))
        .singleElement()
        .asString()
        .contains("ties rec_pars with key 1", "another scale");
  }

  @Test
  void eachLineOfTheCaveatsBesideTheConfigurationIsAWarning() throws IOException {
    Fixtures.write(folder.resolve("caveats.txt"), "a prior on q is left out\n\nso is a bound\n");
    assertThat(Notes.warnings(adding("").notes()))
        .containsExactly("a prior on q is left out", "so is a bound");
  }

  private Starter.Draft adding(String entries) throws IOException {
    String text = Files.readString(CONFIGURATION);
    for (String name :
        Pattern.compile("\\$\\w+").matcher(entries).results().map(MatchResult::group).toList()) {
      text = text.replaceAll(Pattern.quote(name) + "\\b[^$]*", "");
    }
    return draft(DATA, Fixtures.write(folder.resolve("model.cfg"), text + "\n" + entries));
  }

  @Test
  void entriesOfLaterVersionsAreAcceptedOnlyWhereTheyDoNothing() throws IOException {
    assertThat(
            Notes.warnings(
                adding(
                        "$seasonTimes\n"
                            + "0 1\n"
                            + "$seasonFirstYear\n"
                            + "-Inf\n"
                            + "$keyMatureObsVar\n"
                            + "NA NA\n"
                            + "$keyLogFmu\n"
                            + "-1 -1\n"
                            + "$fecundityScaling\n"
                            + "1\n")
                    .notes()))
        .isEmpty();
    assertThat(
            Notes.warnings(
                adding("$fecundityScaling\n1.2\n$obsLikelihoodFlag\n\"Dirichlet\"\n").notes()))
        .hasSize(2)
        .allMatch(text -> text.startsWith(Notes.NOT_TRANSLATED));
  }

  @Test
  void settingsWithoutAReferenceCaseGiveASpecThatFits() throws IOException {
    for (String entries :
        List.of(
            "$corFlag\n4\n",
            "$initState\n1\n",
            "$logNMeanAssumption\n1 2\n",
            "$stockRecruitmentModelCode\n62\n")) {
      Starter.Draft draft = adding(entries);
      assertThat(Notes.warnings(draft.notes())).isEmpty();
      assertThat(Fixtures.fit(spec(draft, DATA)).nll())
          .as(entries)
          .isNotCloseTo(58.218, within(0.002));
    }
  }

  @Test
  void entriesThatActOnNothingAreNamed() throws IOException {
    assertThat(adding("$fracMixObs\n0.2\n").notes())
        .anyMatch(text -> text.contains("$fracMixObs has no effect on the index"));
    assertThat(
            Notes.warnings(
                adding(
                        "$noScaledYears\n"
                            + "1\n"
                            + "$keyScaledYears\n"
                            + "1900\n"
                            + "$keyParScaledYA\n"
                            + "0 0 0 0 0 0 0 0\n")
                    .notes()))
        .singleElement()
        .asString()
        .contains("no effect in 1900");
  }
}
