package hybrid.tests.analyses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.Span;
import hybrid.api.loop.LoopOutcome;
import hybrid.api.loop.PerformanceMeasure;
import hybrid.core.internal.loop.scores.Score;
import hybrid.core.internal.loop.scores.Scorer;
import hybrid.core.internal.loop.scores.StandardMeasure;
import hybrid.core.internal.model.OptionInjector;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The measures, on made-up replicates whose years are correlated. */
class LoopScoresTest {
  private static final Span YEARS = new Span(1, 10);
  private static final double[] WEIGHTS = {0.75, 0.25};

  /** A stock whose log is normal with an sd of 0.5, and falls by 0.1 a year. The limit is 1. */
  private record Made(double[] stocks) implements LoopOutcome {
    static Made of(int model, Random random) {
      double own = random.nextGaussian();
      return new Made(
          IntStream.rangeClosed(0, 10)
              .mapToDouble(
                  year -> Math.exp(centre(model, year) + 0.4 * own + 0.3 * random.nextGaussian()))
              .toArray());
    }

    @Override
    public Span years() {
      return YEARS;
    }

    @Override
    public double limit() {
      return 1;
    }

    @Override
    public double stock(int year) {
      return YEARS.contains(year) ? stocks[year] : Double.NaN;
    }

    @Override
    public double catchWeight(int year) {
      return quota(year);
    }

    @Override
    public double fbar(int year) {
      return Math.log(stock(year));
    }

    @Override
    public double recruitment(int year) {
      return Double.NaN;
    }

    @Override
    public double quota(int year) {
      return stock(year) < 0.8 ? 0 : 100 * stock(year);
    }

    @Override
    public double perceivedStockRatio(int year) {
      return stock(year);
    }

    @Override
    public double perceivedFbarRatio(int year) {
      return Double.NaN;
    }

    @Override
    public boolean assessed(int year) {
      return year % 2 == 0;
    }

    @Override
    public boolean failed(int year) {
      return assessed(year) && stock(year) > 2;
    }
  }

  private static double centre(int model, int year) {
    return 1.2 - 0.4 * model - 0.1 * year;
  }

  private static Scorer scored(PerformanceMeasure measure, int replicates, long seed) {
    Scorer scorer = new Scorer(measure, YEARS, WEIGHTS);
    for (boolean first : List.of(true, false)) {
      Random random = WorkContext.random(seed, "made up", 0);
      for (int task = 0; task < 2 * replicates; task++) {
        if (first) {
          scorer.count(task % 2, Made.of(task % 2, random));
        } else {
          scorer.spread(task % 2, Made.of(task % 2, random));
        }
      }
    }
    return scorer;
  }

  /** Returns the mixture's probability of a stock under a level, as a mean over some years. */
  private static double under(double level, int... years) {
    return Arrays.stream(years)
        .mapToDouble(
            year ->
                IntStream.of(0, 1)
                    .mapToDouble(
                        model ->
                            WEIGHTS[model]
                                * new NormalDistribution(centre(model, year), 0.5)
                                    .cumulativeProbability(Math.log(level)))
                    .sum())
        .average()
        .orElseThrow();
  }

  private static void assertNear(PerformanceMeasure measure, double expected) {
    Score score = scored(measure, 4000, 1).score(2);
    assertThat(score.value()).as(measure.label()).isCloseTo(expected, within(3 * score.se()));
    assertThat(score.se()).isLessThan(0.01);
  }

  private static PerformanceMeasure plugin(String members) {
    return OptionInjector.alone(
        PerformanceMeasure.class, Fixtures.CATALOG.choose(Slot.MEASURE, Fixtures.json(members)));
  }

  @Test
  void probabilitiesAreThoseOfTheNormalDistribution() {
    int[] all = IntStream.rangeClosed(1, 10).toArray();
    assertNear(StandardMeasure.RISK1, under(1, all));
    assertNear(StandardMeasure.RISK3, under(1, 10));
    assertNear(StandardMeasure.CLOSURE, under(0.8, all));
    assertNear(StandardMeasure.FAILED, 1 - under(2, 2, 4, 6, 8, 10));
    assertNear(plugin("'type': 'stock-under', 'level': 1.5"), under(1.5, all));
  }

  @Test
  void mediansAreThoseOfTheSortedValues() {
    for (PerformanceMeasure measure :
        List.of(
            StandardMeasure.YIELD,
            StandardMeasure.FBAR,
            StandardMeasure.VARIATION,
            plugin("'type': 'perception-error'"))) {
      Random random = WorkContext.random(1, "made up", 0);
      List<List<Double>> values = List.of(new ArrayList<>(), new ArrayList<>());
      for (int task = 0; task < 1000; task++) {
        Made made = Made.of(task % 2, random);
        for (int year : YEARS) {
          values.get(task % 2).add(measure.value(made, year));
        }
      }
      double mean = 0;
      for (int model = 0; model < 2; model++) {
        double[] sorted =
            values.get(model).stream()
                .mapToDouble(each -> each)
                .filter(each -> !Double.isNaN(each))
                .sorted()
                .toArray();
        double own = scored(measure, 500, 1).score(model).value();
        // Any value between the two middle ones is a median, and the bins add 0.03%.
        double slack = 3e-4 * Math.abs(own);
        assertThat(own)
            .as(measure.label())
            .isBetween(sorted[sorted.length / 2 - 1] - slack, sorted[sorted.length / 2] + slack);
        mean += WEIGHTS[model] * own;
      }
      assertThat(scored(measure, 500, 1).score(2).value()).isCloseTo(mean, within(1e-9));
    }
  }

  @Test
  void aWeightedMedianDoesNotJumpBetweenModels() {
    Scorer scorer = new Scorer(StandardMeasure.STOCK, YEARS, new double[] {0.501, 0.499});
    List<Made> models =
        Stream.of(10.0, 20.0)
            .map(level -> new Made(DoubleStream.generate(() -> level).limit(11).toArray()))
            .toList();
    IntStream.range(0, 10).forEach(task -> scorer.count(task % 2, models.get(task % 2)));
    IntStream.range(0, 10).forEach(task -> scorer.spread(task % 2, models.get(task % 2)));
    assertThat(scorer.score(2).value()).isCloseTo(14.99, within(0.01));
  }

  @Test
  void aMedianThatManyValuesEqualIsExact() {
    Scorer scorer = new Scorer(StandardMeasure.STOCK, YEARS, new double[] {1});
    Made made =
        new Made(
            new double[] {0, 9000, 44600, 45000, 45000, 45000, 45000, 45000, 45000, 45050, 54000});
    IntStream.range(0, 5).forEach(replicate -> scorer.count(0, made));
    IntStream.range(0, 5).forEach(replicate -> scorer.spread(0, made));
    assertThat(scorer.score(0).value()).isCloseTo(45000, within(1e-6));
    assertThat(scorer.score(0).se()).isZero();
  }

  @Test
  void variationIsTheChangeOverTheCatchBefore() {
    Made made = new Made(new double[] {0, 2, 1.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1});
    assertThat(
            IntStream.rangeClosed(1, 5)
                .mapToDouble(year -> StandardMeasure.VARIATION.value(made, year))
                .toArray())
        .containsExactly(Double.NaN, 0.25, 1, 0, Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource(StandardMeasure.class)
  void theErrorIsTheSpreadOverSeeds(StandardMeasure measure) {
    List<Scorer> runs =
        IntStream.range(0, 200).mapToObj(seed -> scored(measure, 100, seed)).toList();
    for (int model : List.of(1, 2)) {
      double spread =
          Math.sqrt(
              StatUtils.variance(
                  runs.stream().mapToDouble(run -> run.score(model).value()).toArray()));
      double stated =
          StatUtils.mean(runs.stream().mapToDouble(run -> run.score(model).se()).toArray());
      // The spread of 200 values has an error of 5% itself.
      assertThat(stated / spread).as("model " + model).isBetween(0.85, 1.18);
    }
  }
}
