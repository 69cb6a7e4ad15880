package hybrid.core.internal.advice;

import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.longterm.Future;
import hybrid.core.internal.graph.Lanes;
import hybrid.core.internal.work.LocalRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a {@link FutureModel} under many levels of fishing at once, with common random numbers. */
final class LaneTrajectory implements Future {
  /** A state to draw, the nodes to compute first, and its lanes; none if it is the same in all. */
  private final class State {
    final FutureModel.Draw draw;
    final int[] before;
    final double[] values;

    State(FutureModel.Draw draw, BitSet done) {
      this.draw = draw;
      before = plan(done, draw.roots().stream().mapToInt(Integer::intValue));
      values =
          draw.roots().stream().anyMatch(lanes::differs)
              ? lanes.spread(draw.variable())
              : new double[0];
    }
  }

  /** One year's nodes: those up to its stock, and the rest. */
  private final class Year {
    final double[] fbar;
    final List<State> states = new ArrayList<>();

    /** The root of each of the quantities of a {@link Future}, or -1. */
    final int[] outputs;

    final int[] toStock;
    final int[] toRest;
    final boolean stockFollowsFishing;

    Year(int at, BitSet done) {
      int control = model.firstControl + at - 1;
      fbar = lanes.spread(control);
      for (FutureModel.Draw draw : model.draws.get(at)) {
        states.add(new State(draw, done));
      }
      int[] all = model.outputs[at];
      int landings = all[FutureModel.OUTPUTS.indexOf(Reported.LANDINGS)];
      outputs =
          new int[] {
            all[Trajectory.CATCH],
            landings < 0 ? all[Trajectory.CATCH] : landings,
            all[model.stockOutput],
            all[FutureModel.OUTPUTS.indexOf(Reported.RECRUITMENT)],
            all[Trajectory.FBAR]
          };
      toStock = plan(done, IntStream.of(outputs[STOCK]));
      toRest = plan(done, Arrays.stream(outputs).filter(root -> root >= 0));
      int[] early =
          IntStream.concat(
                  states.stream().flatMapToInt(state -> Arrays.stream(state.before)),
                  Arrays.stream(toStock))
              .toArray();
      stockFollowsFishing = start.evaluator.movedBy(control, early).length > 0;
    }
  }

  private final FutureModel model;
  private final boolean noisy;
  private final Trajectory start;
  private final Lanes lanes;
  private final List<Year> years = new ArrayList<>();
  private SplittableRandom seeds = new SplittableRandom(0);
  private int step;

  LaneTrajectory(FutureModel model, int width) {
    this.model = model;
    noisy = model.settings.noise();
    start = new Trajectory(model);
    lanes = new Lanes(model.recording, width);
    BitSet done = new BitSet();
    for (int at = 1; at < model.count; at++) {
      years.add(new Year(at, done));
    }
  }

  private int[] plan(BitSet done, IntStream roots) {
    return lanes.prepare(start.evaluator.plan(done, roots.toArray()));
  }

  @Override
  public int firstYear() {
    return model.timeline.base() + 1;
  }

  @Override
  public int lastYear() {
    return model.timeline.last();
  }

  @Override
  public void begin(Random random) {
    start.begin(random, noisy);
    lanes.copy(start.evaluator);
    seeds = new SplittableRandom(random.nextLong());
    step = 0;
  }

  /** The policy sees the stock as it would be at the F of the year before. */
  @Override
  public void advance(Policy policy, double[][] into) {
    Year year = years.get(step);
    long seed = seeds.nextLong();
    if (step == 0) {
      Arrays.fill(year.fbar, start.output(0, Trajectory.FBAR));
    } else {
      System.arraycopy(years.get(step - 1).fbar, 0, year.fbar, 0, year.fbar.length);
    }
    runToStock(year, seed);
    for (int lane = 0; lane < year.fbar.length; lane++) {
      year.fbar[lane] = policy.fbar(lane, lanes.value(year.outputs[STOCK], lane));
    }
    if (year.stockFollowsFishing) {
      runToStock(year, seed);
    }
    lanes.run(year.toRest);
    for (int quantity = 0; quantity < into.length; quantity++) {
      int root = year.outputs[quantity];
      for (int lane = 0; lane < year.fbar.length; lane++) {
        into[quantity][lane] = root < 0 ? Double.NaN : lanes.value(root, lane);
      }
    }
    step++;
  }

  private void runToStock(Year year, long seed) {
    Random random = new LocalRandom(seed);
    for (State state : year.states) {
      lanes.run(state.before);
      IntToDoubleFunction value = sampler(state.draw, random);
      if (state.values.length == 0) {
        lanes.set(state.draw.variable(), value.applyAsDouble(0));
      } else {
        Arrays.setAll(state.values, value);
      }
    }
    lanes.run(year.toStock);
  }

  /** Returns a state's value by lane, from one set of random numbers. */
  private IntToDoubleFunction sampler(FutureModel.Draw draw, Random random) {
    int mean = draw.roots().get(0);
    if (!noisy || !draw.isRandom()) {
      return lane -> lanes.value(mean, lane);
    }
    if (draw.distribution() instanceof Normal normal) {
      int sd = root(normal.sd());
      double score = random.nextGaussian();
      return lane -> lanes.value(mean, lane) + lanes.value(sd, lane) * score;
    }
    Noise noise = new Noise(random.nextLong());
    return lane -> {
      noise.rewind();
      return draw.distribution().draw(noise, expression -> lanes.value(root(expression), lane));
    };
  }

  private int root(Expr expression) {
    return Objects.requireNonNull(
        model.rootOf.get(expression), "a draw must always ask for the same expressions");
  }
}
