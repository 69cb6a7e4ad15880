package hybrid.core.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A random walk from a diffuse start, seen twice a step, once through a diffuse bias. */
class FilterTest {
  private static final int STEPS = 12;
  private static final double WALK = 0.4;
  private static final double ERROR = 0.3;
  private final double[] seen = new Random(1).doubles(2 * STEPS, 1, 2).toArray();

  /** State 0 is the bias, and state t + 1 is the walk at step t. */
  private Filter filter(int lag) {
    List<Expr> states = Stream.generate(() -> Expr.variable(0)).limit(STEPS + 1).toList();
    List<Expr> roots = new ArrayList<>();
    int[] densities = new int[STEPS + 1];
    int[][] observations = new int[STEPS][];
    Arrays.fill(densities, Steps.DIFFUSE);
    for (int t = 0; t < STEPS; t++) {
      Expr now = states.get(t + 1);
      if (t > 0) {
        densities[t + 1] = roots.size();
        roots.add(Normal.of(states.get(t), Expr.of(WALK)).logDensity(now));
      }
      observations[t] = new int[] {roots.size(), roots.size() + 1};
      roots.add(
          Normal.of(now.plus(states.get(0)), Expr.of(ERROR)).logDensity(Expr.of(seen[2 * t])));
      roots.add(Normal.of(now, Expr.of(ERROR)).logDensity(Expr.of(seen[2 * t + 1])));
    }
    Recording recording = Recording.of(new Variables(List.of(), states, List.of()), roots);
    return new Filter(
        new Steps(recording, 0, densities, observations, new int[STEPS][0]),
        new double[STEPS + 1],
        lag);
  }

  private static double[] along(Window window, int variable) {
    return Arrays.stream(window.variables).mapToDouble(v -> v == variable ? 1 : 0).toArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aLinearModelGivesTheKalmanFilter(int lag) {
    Filter filter = filter(lag);
    double[] mean = new double[2];
    double[][] variance = {{100, 0}, {0, 100}};
    for (int t = 0; t < STEPS; t++) {
      variance[1][1] += t > 0 ? WALK * WALK : 0;
      Window window = filter.window(t);
      assertThat(window.variables.length).isLessThanOrEqualTo(lag + 3);
      for (int k = 0; k < 2; k++) {
        assertThat(window.find(k)).isTrue();
        double[] walk = along(window, t + 1);
        assertThat(Information.dot(walk, window.centre())).isCloseTo(mean[1], within(1e-9));
        assertThat(Information.dot(walk, window.covariances(walk)))
            .isCloseTo(variance[1][1], within(1e-9));
        observe(mean, variance, new double[] {1 - k, 1}, seen[2 * t + k]);
      }
    }
  }

  private static void observe(double[] mean, double[][] variance, double[] slopes, double value) {
    double[] with = {Information.dot(variance[0], slopes), Information.dot(variance[1], slopes)};
    double total = Information.dot(with, slopes) + ERROR * ERROR;
    double surprise = value - Information.dot(mean, slopes);
    for (int i = 0; i < 2; i++) {
      mean[i] += with[i] * surprise / total;
      Posterior.addScaled(variance[i], -with[i] / total, with);
    }
  }

  @Test
  void aDiffuseStateStillCountsOnceItIsIntegratedOut() {
    Filter filter = filter(0);
    for (int t = 1; t < STEPS; t++) {
      assertThat(diffusePart(filter.window(t), t))
          .isCloseTo(diffusePart(filter.exact(t), t), withinPercentage(1e-6));
    }
  }

  private static double diffusePart(Window window, int step) {
    assertThat(window.find(0)).isTrue();
    return window.fromDiffuse(window.covariances(along(window, step + 1)));
  }
}
