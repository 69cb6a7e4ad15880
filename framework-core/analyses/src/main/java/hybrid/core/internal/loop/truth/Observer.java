package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.math.Values;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.graph.Evaluator;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * One thread's draws of {@link Observations}. A year is drawn when its data are first asked for.
 */
final class Observer {
  /**
   * The catch that a closed year reports, as a share of that at the status quo F. A zero would be
   * read as a gap.
   */
  private static final double TRACE = 0.01;

  /** The share of the status quo F that stands for none, so that logs stay finite. */
  private static final double LEAST = 1e-4;

  private final Observations model;
  private final OpenProjection projection;
  private final OpenProjection.Path path;
  private final Factors factors;
  private final boolean noisy;
  private final Evaluator evaluator;
  private final Values values;
  private final long[] seeds;
  private final double[] cells;
  private int next;

  Observer(
      Observations model,
      OpenProjection projection,
      OpenProjection.Path path,
      Factors factors,
      boolean noisy) {
    this.model = model;
    this.projection = projection;
    this.path = path;
    this.factors = factors;
    this.noisy = noisy;
    evaluator = new Evaluator(model.recording).at(model.start);
    values =
        expression ->
            evaluator.value(
                requireNonNull(
                    model.rootOf.get(expression),
                    "a draw must always ask for the same expressions"));
    seeds = new long[model.steps.size()];
    cells = new double[model.indexOf.size()];
  }

  /** Takes new random numbers for a step and all later ones. */
  void redraw(int first, Random random) {
    for (int step = first; step < seeds.length; step++) {
      seeds[step] = random.nextLong();
    }
    next = Math.min(next, first);
  }

  /** Draws the observations up to a step, which the stock has been through. */
  void observeTo(int last) {
    if (next > last) {
      return;
    }
    Evaluator stock = path.variables();
    for (int variable : model.shared) {
      evaluator.set(variable, stock.variable(variable));
    }
    double statusQuo = path.stock().value(0, Reported.FBAR);
    for (int step = 1; step <= last; step++) {
      int fbar = projection.fbarVariable(step);
      evaluator.set(fbar, Math.max(stock.variable(fbar), LEAST * statusQuo));
    }
    for (; next <= last; next++) {
      observe(
          next,
          next == 0
              ? 1
              : Math.max(1, TRACE * statusQuo / evaluator.variable(projection.fbarVariable(next))));
    }
  }

  private void observe(int index, double toTrace) {
    Observations.Step step = model.steps.get(index);
    SplittableRandom year = new SplittableRandom(seeds[index]);
    for (Observations.Draw draw : step.draws()) {
      evaluator.run(draw.plan());
      // Each has its own stream, since how many numbers a count takes depends on the stock.
      evaluator.set(
          draw.variable(),
          noisy
              ? draw.term().distribution().draw(year.split(), values)
              : evaluator.value(draw.roots()[0]));
    }
    evaluator.run(step.plan());
    double implied =
        step.share() == Observations.AS_FITTED
            ? path.fittedShare()
            : step.share() < 0 ? 1 : evaluator.value(step.share());
    double reported =
        toTrace
            * factors.reported(projection.baseYear() + index)
            * path.stock().reportedShare()
            / implied;
    for (Observations.Output output : step.outputs()) {
      cells[output.index()] =
          output.toData().applyAsDouble(evaluator.value(output.root()))
              * (output.cell().kind().isCatch() ? reported : 1);
    }
  }

  /** Returns how many of the cells that have been drawn are not finite. */
  int lost() {
    return (int)
        model.steps.stream()
            .limit(next)
            .flatMap(step -> step.outputs().stream())
            .filter(output -> !Double.isFinite(cells[output.index()]))
            .count();
  }

  /**
   * Returns a cell that has been drawn; NaN if the model does not observe it, or if its draw is not
   * finite.
   */
  double value(Cell cell) {
    Integer index = model.indexOf.get(cell);
    return index == null || !Double.isFinite(cells[index]) ? Double.NaN : cells[index];
  }
}
