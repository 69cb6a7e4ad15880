package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.comparison.Stacking;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackingTest {
  @TempDir Path folder;

  private static Map<String, Double> weights(Map<String, double[]> scores) {
    return Stacking.weights(scores, scores);
  }

  /** Normal forecasts with random means and sds, scored on standard normal values. */
  private static Map<String, double[]> forecasts(int variants, int values, Random random) {
    double[] seen = DoubleStream.generate(random::nextGaussian).limit(values).toArray();
    Map<String, double[]> scores = new LinkedHashMap<>();
    for (int k = 0; k < variants; k++) {
      double mean = random.nextGaussian();
      double sd = Math.exp(random.nextGaussian() - 1);
      scores.put(
          "v" + k,
          Arrays.stream(seen).map(x -> -Math.log(sd) - Math.pow((x - mean) / sd, 2) / 2).toArray());
    }
    return scores;
  }

  @Test
  @Tag("slow")
  void theWeightsMeetTheConditionsOfTheOptimum() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int n = 1 + random.nextInt(trial % 2 == 0 ? 5 : 300);
      Map<String, double[]> scores = forecasts(5 + random.nextInt(30), n, random);
      Map<String, Double> weights = weights(scores);
      assertThat(weights.values().stream().mapToDouble(w -> w).sum()).isCloseTo(1, within(1e-12));
      // No variant's mean density relative to the mixture's is over 1, and those with weight have
      // 1.
      scores.forEach(
          (name, own) -> {
            double slope =
                IntStream.range(0, n)
                    .mapToDouble(
                        i ->
                            1
                                / scores.keySet().stream()
                                    .filter(k -> weights.get(k) > 0)
                                    .mapToDouble(
                                        k -> weights.get(k) * Math.exp(scores.get(k)[i] - own[i]))
                                    .sum())
                    .average()
                    .orElseThrow();
            assertThat(slope).isBetween(weights.get(name) > 0 ? 1 - 1e-6 : 0, 1 + 1e-6);
          });
    }
  }

  @Test
  void densitiesThatUnderflowGiveTheShareOfValuesThatEachPredictsBest() {
    Map<String, Double> weights =
        weights(
            Map.of(
                "a",
                new double[] {-2000, -2000, -2000, -9000},
                "b",
                new double[] {-5000, -5000, -5000, -3000},
                "c",
                new double[] {-2001, -2001, -2001, -9000}));
    assertThat(weights.get("a")).isCloseTo(0.75, within(1e-9));
    assertThat(weights.get("c")).isZero();
  }

  @Test
  void orderDoesNotMatterEvenWithMoreVariantsThanValues() {
    Map<String, double[]> scores = forecasts(12, 3, new Random(2));
    assertThat(weights(new TreeMap<>(scores).descendingMap())).isEqualTo(weights(scores));
  }

  @Test
  void variantsThatPredictAlikeShareByTheirDistinctEstimates() {
    double[] same = {-1, -2};
    assertThat(
            Stacking.weights(
                Map.of("a", same, "copy", same, "b", same),
                Map.of("a", new double[] {1}, "copy", new double[] {1}, "b", new double[] {2})))
        .isEqualTo(Map.of("a", 0.25, "copy", 0.25, "b", 0.5));
  }

  private Results run(String command, String variants, Object... flags) {
    Path file =
        Fixtures.write(
            folder.resolve("c.json"),
            Fixtures.json("'variants': {" + variants + "}")
                .with(
                    "base",
                    Fixtures.write(folder.resolve("b.json"), Fixtures.spec(Fixtures.SHORT))));
    Fixtures.hybrid(
            Stream.concat(
                    Stream.of(
                        command, file, "--weights", "stacking", "--out", folder.resolve("out")),
                    Stream.of(flags))
                .toArray())
        .ok();
    return Fixtures.stored(folder.resolve("out"));
  }

  @Test
  @Tag("slow")
  void aCopyOfAVariantLeavesTheEnsembleUnchanged() {
    String drift = "{'naturalMortality': {'variation': {'type': 'random-walk', 'ages': 'all'}}}";
    String variants =
        "'a': {}, 'drift': "
            + drift
            + ", 'no eggs': {'recruitment': {'type': 'ar1'}, 'surveys': {'eggs': null}}, 'flat':"
            + " {'surveys': {'autumn': {'qAges': 'all'}}}";
    Results first = run("compare", variants, "--peels", 3);
    assertThat(first.rows("comparison.csv").stream().map(row -> row.number("weight")))
        .contains(0.0)
        .doesNotContain(1.0);
    List<Table.Row> before = first.rows("ensemble.csv");
    List<Table.Row> after =
        run("compare", "'copy': " + drift + ", " + variants, "--peels", 3).rows("ensemble.csv");
    assertThat(after).isNotEmpty().hasSameSizeAs(before);
    for (int i = 0; i < before.size(); i++) {
      for (String column : List.of("estimate", "lower", "upper", "logSe")) {
        assertThat(after.get(i).number(column) / before.get(i).number(column))
            .isCloseTo(1, within(1e-8));
      }
    }
  }

  @Test
  void storedFitsWithoutHindcastsSayWhyTheyHaveNoEnsemble() {
    Path fits = folder.resolve("fits");
    Path base = Fixtures.write(folder.resolve("b.json"), Fixtures.spec(Fixtures.SHORT));
    Path file =
        Fixtures.write(
            folder.resolve("c.json"),
            Fixtures.json("'variants': {'a': {}, 'no eggs': {'surveys': {'eggs': null}}}")
                .with("base", base));
    Fixtures.hybrid("compare", file, "--out", fits).ok();
    assertThat(
            Fixtures.hybrid("report", fits, "--weights", "stacking", "--out", folder.resolve("out"))
                .ok()
                .err())
        .contains("stacking weights give no ensemble", "--hindcast");
    assertThat(Fixtures.stored(folder.resolve("out")).rows("ensemble.csv")).isEmpty();
  }
}
