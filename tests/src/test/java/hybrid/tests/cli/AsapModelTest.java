package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.Notes;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The specs that init writes for an ASAP3 file's own model. */
class AsapModelTest {
  private final SimulatedAsapFile truth = new SimulatedAsapFile();
  @TempDir Path folder;

  private Fixtures.Exit init(Path data, String out) {
    return Fixtures.hybrid("init", data, "--out", folder.resolve(out));
  }

  private Spec spec(String file) {
    return Spec.read(folder.resolve(file));
  }

  private List<Variant> variants(String out) {
    return Variants.read(List.of(folder.resolve(out + "/comparison.json")), null).list();
  }

  @Test
  void anOddFileRecoversItsTruthAlsoWhenConverted() {
    Path file = Fixtures.write(folder.resolve("stock.dat"), truth.text());
    assertThat(init(file, "a").err())
        .contains(
            "nets has a catch of 0 in 2001-2003",
            "age 3 is fixed at 1",
            "fixed at 0 for ages 1",
            "fixed at the file's starting values");
    Fit fit = Fixtures.fit(spec("a/asap.json"));
    for (int year : fit.years()) {
      assertThat(fit.value("ssb", year)).isCloseTo(truth.ssb(year), withinPercentage(1));
    }
    assertThat(fit.declared().tied).hasSize(4);
    assertThat(Notes.warnings(fit.declared().notes))
        .noneMatch(text -> text.contains("gives it no selectivity"));
    assertThat(Notes.warnings(Fixtures.assemble(spec("a/spec.json")).declared().notes))
        .anyMatch(text -> text.contains("gives it no selectivity, acoustic"));
    // The base of the comparison must leave no trace in these variants.
    assertThat(variants("a").stream().filter(each -> each.name().equals("the file's model")))
        .singleElement()
        .satisfies(
            each ->
                assertThat(Fixtures.fit(new Spec(each.json())).nll())
                    .isCloseTo(fit.nll(), within(1e-6)));
    assertThat(variants("a"))
        .hasSize(8)
        .allSatisfy(each -> Fixtures.assemble(new Spec(each.json())));

    Fixtures.hybrid("convert", file, "--out", folder.resolve("native")).ok();
    init(folder.resolve("native"), "b");
    assertThat(spec("b/asap.json").json().without("data"))
        .hasToString(spec("a/asap.json").json().without("data").toString());
    assertThat(Fixtures.fit(spec("b/asap.json")).nll()).isCloseTo(fit.nll(), within(1e-6));
  }

  @Test
  void aModelThatCannotBeFittedStaysOutOfTheComparison() {
    String err =
        init(
                Fixtures.write(
                    folder.resolve("stock.dat"),
                    truth
                        .text()
                        .replace(
                            "0.02 ".repeat(4 * SimulatedAsapFile.YEARS),
                            "0 ".repeat(4 * SimulatedAsapFile.YEARS))),
                "a")
            .err();
    assertThat(err).contains("asap.json does not fit as it stands", "no positive sd");
    assertThat(variants("a")).hasSize(4);
  }

  @Test
  void theFileOfAnAssessmentGivesTheLikelihoodOfWham() {
    init(Fixtures.shared("data/other-formats/bluefish_23.dat"), "a").ok();
    assertThat(Fixtures.fit(spec("a/asap.json")).nll()).isCloseTo(1603.648719, within(0.002));
  }

  @Test
  void landingsDoNotStandForTheAgesOfUnsampledDiscards() {
    init(Fixtures.write(folder.resolve("stock.dat"), truth.withDiscards()), "a");
    Declarations declared = Fixtures.assemble(spec("a/asap.json")).declared();
    assertThat(
            declared.observations.stream()
                .filter(each -> each.source().startsWith("fleets.trawl.catch.numbers-at-age"))
                .map(each -> each.cell().year()))
        .contains(2002)
        .doesNotContain(2001);
    assertThat(Notes.warnings(declared.notes).toString())
        .contains("no usable ages in 2001", "reported discards are too low");
  }

  @Test
  void aShortCovariateWithSdsGivesVariantsThatRun() {
    Fixtures.write(folder.resolve("data/stock.dat"), truth.text());
    Fixtures.write(
        folder.resolve("data/covariates.csv"),
        "year,heat,heat_sd\n2005,9,0.2\n2006,10,0.3\n2009,12,0.2\n");
    init(folder.resolve("data"), "a");
    assertThat(variants("a").stream().filter(each -> each.name().contains("heat")))
        .hasSize(1)
        .allSatisfy(
            each ->
                assertThat(Fixtures.assemble(new Spec(each.json())).declared().notes.toString())
                    .contains("those of the column heat_sd")
                    .doesNotContain("far from"));
  }

  @Test
  void tweedieErrorsSayThatTheFilesZerosAreGaps() {
    Path file =
        Fixtures.write(
            folder.resolve("stock.dat"),
            truth.text().replaceAll("(?m)^2004 \\S+ 0.02", "2004 0 0.02"));
    Spec spec =
        Fixtures.spec()
            .withData(file)
            .with("years", "2001+")
            .with("ages", "1-6")
            .with("population", Fixtures.json("'type': 'age-structured', 'fbarAges': '3-4'"))
            .with("fishing", Fixtures.json("'type': 'logistic'"))
            .with("catch", List.of(Fixtures.json("'type': 'numbers-at-age'")))
            .with(
                "surveys",
                Fixtures.json("'acoustic': {'type': 'aggregate-index', 'errors': 'tweedie'}"));
    assertThat(Notes.warnings(Fixtures.assemble(spec).declared().notes))
        .anyMatch(text -> text.contains("zeros of 2004 are not fitted"));
  }

  @Test
  void anIndexWithoutAgesOrACurveKeepsTheModels() {
    String unset = truth.text().replace("2.5 1 0 1", "0 1 0 1");
    Fixtures.write(folder.resolve("covariates.csv"), "year,heat\n2005,9\n");
    assertThat(init(Fixtures.write(folder.resolve("stock.dat"), unset), "a").err())
        .contains("all ages are selected alike", "not read: covariates.csv")
        .doesNotContain("must be a positive");
    init(
        Fixtures.write(
            folder.resolve("stock.dat"), unset.replace("-1 -1 -1  1 1 2", "-1 -1 1  1 1 2")),
        "b");
    assertThat(Fixtures.assemble(spec("b/asap.json")).declared().tied.keySet())
        .as(spec("b/asap.json").json().toString())
        .anyMatch(name -> name.toString().startsWith("surveys.acoustic.selectivity"));
  }
}
