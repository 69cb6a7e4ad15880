package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.math.Values;
import hybrid.core.internal.graph.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One thread's workspace for running a {@link FutureModel}. Step 0 is the base year. */
final class Trajectory {
  static final int CATCH = 0;
  static final int FBAR = 1;

  static final int BIOMASS = 3;

  /**
   * The nodes to compute in one year: before each draw, after all, and again when only Fbar
   * changes.
   */
  private static final class Plans {
    final List<int[]> beforeDraw = new ArrayList<>();
    int[] outputs = new int[0];
    int[] afterControl = new int[0];
    boolean drawsFollowControl;
  }

  private final FutureModel model;
  private boolean noisy;
  private final Evaluator evaluator;
  private final Values values;
  private final Function<RandomGenerator, double[]> sampler;
  private final List<Plans> plans = new ArrayList<>();
  private final List<Noise> noise = new ArrayList<>();

  Trajectory(FutureModel model) {
    this.model = model;
    evaluator = new Evaluator(model.recording).at(model.start);
    values =
        expression ->
            evaluator.value(
                requireNonNull(
                    model.rootOf.get(expression),
                    "a draw must always ask for the same expressions"));
    sampler = model.fit.posterior().sampler(true);
    BitSet done = new BitSet();
    for (int step = 0; step <= model.count; step++) {
      Plans year = new Plans();
      model
          .draws
          .get(step)
          .forEach(
              draw ->
                  year.beforeDraw.add(
                      evaluator.plan(
                          done, draw.roots().stream().mapToInt(Integer::intValue).toArray())));
      year.outputs =
          evaluator.plan(
              done,
              IntStream.concat(
                      Arrays.stream(model.outputs[step]),
                      IntStream.concat(
                          Arrays.stream(model.pastRecruits), IntStream.of(model.reportedShare)))
                  .filter(root -> root >= 0)
                  .toArray());
      if (step > 0) {
        year.drawsFollowControl =
            evaluator.movedBy(
                        control(step),
                        year.beforeDraw.stream().flatMapToInt(Arrays::stream).toArray())
                    .length
                > 0;
        year.afterControl = evaluator.movedBy(control(step), year.outputs);
      }
      plans.add(year);
    }
  }

  /** Draws the parameters, the past states and the future's random numbers of one replicate. */
  void begin(Random random, boolean withNoise) {
    noisy = withNoise;
    double[] past = noisy ? sampler.apply(random) : model.fit.values();
    model.setPast(evaluator, past);
    evaluator.run(plans.get(0).outputs);
    noise.clear();
    for (int step = 1; step <= model.count; step++) {
      noise.add(new Noise(random.nextLong()));
      if (model.pastRecruits.length > 0) {
        evaluator.set(
            control(step) + model.count,
            Math.log(
                noisy
                    ? evaluator.value(model.pastRecruits[random.nextInt(model.pastRecruits.length)])
                    : Arrays.stream(model.pastRecruits)
                        .mapToDouble(evaluator::value)
                        .average()
                        .orElseThrow()));
      }
    }
  }

  /** Runs a year at an Fbar, from the year before as it stands. */
  void run(int step, double fbar) {
    Plans year = plans.get(step);
    Noise random = noise.get(step - 1);
    random.rewind();
    evaluator.set(control(step), fbar);
    List<FutureModel.Draw> draws = model.draws.get(step);
    for (int k = 0; k < draws.size(); k++) {
      FutureModel.Draw draw = draws.get(k);
      evaluator.run(year.beforeDraw.get(k));
      evaluator.set(
          draw.variable(),
          noisy ? draw.distribution().draw(random, values) : evaluator.value(draw.roots().get(0)));
    }
    evaluator.run(year.outputs);
  }

  /** Changes the Fbar of a year that has been run. */
  void change(int step, double fbar) {
    if (plans.get(step).drawsFollowControl) {
      run(step, fbar);
    } else {
      evaluator.set(control(step), fbar);
      evaluator.run(plans.get(step).afterControl);
    }
  }

  /** Returns the series that limits apply to. */
  double stock(int step) {
    return output(step, model.stockOutput);
  }

  double output(int step, int which) {
    return model.outputs[step][which] < 0
        ? Double.NaN
        : evaluator.value(model.outputs[step][which]);
  }

  /** Returns the share of the catch that is reported in this replicate. */
  double reportedShare() {
    return model.reportedShare < 0 ? 1 : evaluator.value(model.reportedShare);
  }

  private int control(int step) {
    return model.firstControl + step - 1;
  }
}
