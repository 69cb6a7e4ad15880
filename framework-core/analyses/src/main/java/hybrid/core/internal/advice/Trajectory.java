package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.math.Values;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.assumptions.UncertaintySources;
import hybrid.core.internal.advice.assumptions.Unreported;
import hybrid.core.internal.advice.rules.FishedStock;
import hybrid.core.internal.graph.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** One thread's workspace for running a {@link FutureModel}. Step 0 is the base year. */
final class Trajectory implements FishedStock {
  static final int CATCH = 0;
  static final int FBAR = 1;

  static final int BIOMASS = 3;
  private static final Set<String> REMOVALS =
      Set.of(Reported.CATCH, Reported.LANDINGS, Reported.DISCARDS);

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

  /** The first step that follows its means, although the replicate has noise. */
  private int firstExpected = Integer.MAX_VALUE;

  final Evaluator evaluator;
  private final Values values;
  private final Function<RandomGenerator, double[]> sampler;
  private final List<Plans> plans = new ArrayList<>();
  private final List<Noise> noise = new ArrayList<>();
  private final int[] startPlan;
  private final int firstOffset;

  /**
   * The fit's own values, which a changed start leaves as they are: the base year's outputs and
   * past recruitment.
   */
  private double[] fitted = new double[0];

  private double[] pastRecruits = new double[0];
  double fittedShare = 1;
  private final int[] picks;

  Trajectory(FutureModel model) {
    this.model = model;
    picks = new int[model.count + 1];
    evaluator = new Evaluator(model.recording).at(model.start);
    values =
        expression ->
            evaluator.value(
                requireNonNull(
                    model.rootOf.get(expression),
                    "a draw must always ask for the same expressions"));
    sampler = model.fit.converged() ? model.fit.sampler() : random -> model.fit.values();
    startPlan = evaluator.plan(new BitSet(), model.starting.roots());
    firstOffset = model.firstControl - model.starting.inputs().size();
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
    begin(random, withNoise, model.fit.values());
  }

  /** Begins from other estimates of the same model. */
  void begin(Random random, boolean withNoise, double[] estimates) {
    noisy = withNoise;
    UncertaintySources drawn = model.assumptions.uncertainty();
    double[] joint = noisy ? sampler.apply(random) : estimates;
    setPast(drawn.startingNumbers() ? joint : estimates);
    fitted =
        IntStream.range(0, model.outputNames.size())
            .mapToDouble(which -> current(0, which))
            .toArray();
    pastRecruits = Arrays.stream(model.pastRecruits).mapToDouble(evaluator::value).toArray();
    fittedShare = model.reportedShare < 0 ? 1 : evaluator.value(model.reportedShare);
    if (firstOffset < model.firstControl) {
      double[] targets = model.starting.targets(evaluator);
      setPast(model.starting.masked(joint));
      for (int k = 0; k < targets.length; k++) {
        evaluator.set(firstOffset + k, targets[k] - model.starting.own(k, evaluator));
      }
      evaluator.run(plans.get(0).outputs);
    }
    redraw(1, random);
  }

  /** Draws the random numbers of a step and of all later ones. */
  void redraw(int first, Random random) {
    noise.subList(first - 1, noise.size()).clear();
    for (int step = first; step <= model.count; step++) {
      noise.add(new Noise(random.nextLong()));
      if (pastRecruits.length > 0) {
        picks[step] = noisy ? random.nextInt(pastRecruits.length) : 0;
      }
    }
    expectFrom(Integer.MAX_VALUE);
  }

  /**
   * Makes the steps from one on follow their means when they are next run, and the earlier ones
   * their noise.
   */
  void expectFrom(int first) {
    firstExpected = first;
    for (int step = 1; pastRecruits.length > 0 && step <= model.count; step++) {
      boolean picked = noisy && step < first && model.assumptions.uncertainty().recruitment();
      evaluator.set(
          control(step) + model.count,
          Math.log(
              picked
                  ? pastRecruits[picks[step]]
                  : Arrays.stream(pastRecruits).average().orElseThrow()));
    }
  }

  /** Computes the base year again, after an input has changed. */
  void runBase() {
    evaluator.run(plans.get(0).outputs);
  }

  /** Computes the past from the fit's variables, with the start unchanged. */
  private void setPast(double[] variables) {
    model.setPast(evaluator, variables);
    IntStream.range(firstOffset, model.firstControl).forEach(offset -> evaluator.set(offset, 0));
    // The start may follow from the F of years without catch, which an earlier replicate has set.
    for (int step = 1;
        startPlan.length > 0 && step < model.timeline.step(model.timeline.lastFitted());
        step++) {
      evaluator.set(control(step), model.start[control(step)]);
    }
    evaluator.run(plans.get(0).outputs);
    evaluator.run(startPlan);
  }

  /**
   * Returns whether the stock of the first year after the fit depends on the inputs that change the
   * start.
   */
  boolean followsStart() {
    int next = model.timeline.step(model.timeline.lastFitted()) + 1;
    begin(new Random(1), false);
    double[] stock = new double[2];
    for (int k = 0; k < stock.length; k++) {
      for (int offset = firstOffset; offset < model.firstControl; offset++) {
        evaluator.set(offset, -0.5 * k);
      }
      evaluator.run(plans.get(0).outputs);
      for (int step = 1; step <= next; step++) {
        run(step, 0.1);
      }
      stock[k] = output(next, BIOMASS);
    }
    return Math.abs(stock[0] - stock[1]) > 0;
  }

  /** Runs a year at an Fbar, from the year before as it stands. */
  @Override
  public void run(int step, double fbar) {
    Plans year = plans.get(step);
    Noise random = noise.get(step - 1);
    random.rewind();
    evaluator.set(control(step), fbar);
    List<FutureModel.Draw> draws = model.draws.get(step);
    for (int k = 0; k < draws.size(); k++) {
      FutureModel.Draw draw = draws.get(k);
      evaluator.run(year.beforeDraw.get(k));
      // A source that is off still uses up its random numbers, so that the others keep theirs.
      double value = noisy ? draw.distribution().draw(random, values) : Double.NaN;
      evaluator.set(
          draw.variable(),
          noisy && draw.isRandom() && step < firstExpected
              ? value
              : evaluator.value(draw.roots().get(0)));
    }
    evaluator.run(year.outputs);
  }

  /** Changes the Fbar of a year that has been run. */
  @Override
  public void change(int step, double fbar) {
    if (plans.get(step).drawsFollowControl) {
      run(step, fbar);
    } else {
      evaluator.set(control(step), fbar);
      evaluator.run(plans.get(step).afterControl);
    }
  }

  /** Returns the series that limits apply to. */
  @Override
  public double stock(int step) {
    return output(step, model.stockOutput);
  }

  double output(int step, int which) {
    return step == 0 && REMOVALS.contains(model.outputNames.get(which))
        ? fitted[which]
        : current(step, which);
  }

  private double current(int step, int which) {
    return model.outputs[step][which] < 0
        ? Double.NaN
        : evaluator.value(model.outputs[step][which]);
  }

  /** Returns the share of the catch that is reported in this replicate. */
  @Override
  public double reportedShare() {
    Unreported assumed = model.assumptions.unreported();
    return assumed == null ? fittedShare : assumed.reportedShare();
  }

  /**
   * Returns that share in one year. What is assumed for the future does not hold for a catch that
   * was fitted.
   */
  double reportedShare(int step) {
    return step == 0 ? fittedShare : reportedShare();
  }

  @Override
  public double value(int step, String quantity) {
    return output(step, FutureModel.OUTPUTS.indexOf(quantity));
  }

  @Override
  public int fleetCount() {
    return model.efforts.size() / model.count;
  }

  @Override
  public double fleetCatch(int step, int fleet) {
    return output(step, FutureModel.OUTPUTS.size() + fleet * FutureModel.FLEET_OUTPUTS.size());
  }

  @Override
  public void setEffort(int step, int fleet, double factor) {
    evaluator.set(firstOffset - model.efforts.size() + (step - 1) * fleetCount() + fleet, factor);
  }

  int control(int step) {
    return model.firstControl + step - 1;
  }
}
