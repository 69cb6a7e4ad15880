package hybrid.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FirstStepsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "north-sea-cod",
        "north-sea-cod-csv",
        "north-sea-herring",
        "northern-cod",
        "canadian-mackerel",
        "pibkc",
        "georges-bank-yellowtail",
        "goa-thornyhead",
        "other-formats/ex1_SNEMAYT.dat",
        "other-formats/goasr_rwout.rep"
      })
  @Tag("slow")
  void initThenFitConvergesOnRealStocks(String stock) {
    Fixtures.hybrid("init", Fixtures.shared("data/" + stock), "--out", folder).ok();
    assertThat(
            Fixtures.hybrid("fit", folder.resolve("spec.json"), "--out", folder.resolve("out"))
                .ok()
                .out())
        .contains(": converged");
    Fixtures.hybrid("check", folder.resolve("comparison.json")).ok();
    Fixtures.hybrid("init", Fixtures.shared("data/" + stock), "--out", folder)
        .refused("in the way");
  }

  @Test
  void translatesASamConfiguration() {
    Path configuration =
        Fixtures.write(
            folder.resolve("model.cfg"),
            """
            $minAge
            # comment
             1
            $maxAge
             6
            $keyLogFsta
             0 1 2 3 4 5
             -1 -1 -1 -1 -1 -1
             -1 -1 -1 -1 -1 -1
            $corFlag
             2
            $keyLogFpar
             -1 -1 -1 -1 -1 -1
             0 1 2 3 4 -1
             5 6 7 8 -1 -1
            $keyLogFmu
             -1 -1 -1 -1 -1 -1
             0 -1 -1 -1 -1 -1
             -1 -1 -1 -1 -1 -1
            $keyVarF
             0 1 1 1 1 1
             -1 -1 -1 -1 -1 -1
             -1 -1 -1 -1 -1 -1
            $keyVarLogN
             0 1 1 1 1 1
            $keyVarObs
             0 1 2 2 2 2
             3 4 4 4 4 -1
             5 6 6 6 -1 -1
            $obsCorStruct
             "ID" "ID" "ID"
            $noScaledYears
             0
            $fbarRange
             2 4
            """);
    String notes =
        Fixtures.hybrid(
                "init", Fixtures.shared("data/north-sea-cod"), configuration, "--out", folder)
            .ok()
            .err();
    assertThat(notes.lines().filter(line -> line.contains("not translated")))
        .singleElement()
        .asString()
        .contains("$keyLogFmu");
    assertThat(Fixtures.fit(Spec.read(folder.resolve("spec.json"))).nll())
        .isCloseTo(
            JsonText.read(Fixtures.shared("reference/cases/core-cod-lowestoft/expected/fit.json"))
                .get("nll")
                .number(),
            within(0.002));
  }

  @Test
  void checkWarnsOfLikelyMistakes() throws IOException {
    Path data = Fixtures.copy(Fixtures.COD, folder.resolve("data"));
    Fixtures.write(data.resolve("stock-weight.csv"), Files.readString(data.resolve("catch.csv")));
    Fixtures.write(
        data.resolve("maturity.csv"),
        Files.readString(data.resolve("maturity.csv")).replace(",1\n", ",100\n"));
    Fixtures.write(data.resolve("notes.txt"), "");
    Path spec = Fixtures.write(folder.resolve("spec.json"), Fixtures.spec("'years': '1985-2006'"));
    Fixtures.Exit exit = Fixtures.hybrid("check", spec, "--data", data).ok();
    assertThat(exit.err())
        .contains(
            "looks like grams",
            "maturity reaches 100",
            "Landings are far from",
            "survey eggs has 2 values");
    assertThat(exit.out()).contains("notes.txt", "covariate condition", "15 zeros are left out");
    assertThat(Fixtures.hybrid("check", Fixtures.CONFIGS.resolve("base.json")).ok().err())
        .isEmpty();
  }

  @Test
  void simulatedDataAreSeededLabelledAndFit() {
    for (String name : List.of("a", "b", "c")) {
      Fixtures.hybrid(
              "simulate",
              Fixtures.CONFIGS.resolve("true-structure.json"),
              "--seed",
              name.equals("c") ? 8 : 7,
              "--out",
              folder.resolve(name))
          .ok();
    }
    assertThat(Fixtures.stored(folder.resolve("a")).files())
        .isEqualTo(Fixtures.stored(folder.resolve("b")).files())
        .isNotEqualTo(Fixtures.stored(folder.resolve("c")).files());
    assertThat(folder.resolve("a/README.md")).content().contains("simulated");
    Estimate ssb =
        Fixtures.fit(Spec.read(folder.resolve("a/spec.json"))).series("ssb", 2024).orElseThrow();
    assertThat(
            Math.log(
                ssb.value()
                    / Fixtures.stored(folder.resolve("a"))
                        .table("truth/series.csv")
                        .orElseThrow()
                        .where("year", 2024)
                        .get(0)
                        .number("value")))
        .isCloseTo(0, within(3 * ssb.logSe()));
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    List<String> verbs =
        Fixtures.hybrid("--help")
            .ok()
            .out()
            .lines()
            .dropWhile(line -> !line.startsWith("Commands"))
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.matches("  [a-z].*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertThat(verbs)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            verb ->
                assertThat(Fixtures.hybrid(verb, "--help").ok().out())
                    .contains("Example:", "hybrid " + verb));
    assertThat(Fixtures.hybrid("completion").ok().out()).contains(verbs);
    Fixtures.hybrid("fitt").refused("Did you mean");
  }
}
