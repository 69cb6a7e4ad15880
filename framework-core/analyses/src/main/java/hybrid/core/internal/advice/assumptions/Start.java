package hybrid.core.internal.advice.assumptions;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The stock on 1 January of the last fitted year, where assumptions change it. Each of its logs
 * gets an input that is added to it, and each replicate sets those inputs.
 */
public final class Start {
  /**
   * One age, or one stratum: the roots of its own log and of its cohort's replaced recruitment, or
   * -1.
   */
  private record Cell(@Nullable Integer age, int own, int replaced, double shift) {}

  private final Fit fit;
  private final Assumptions assumptions;
  private final ToIntFunction<Expr> root;
  private final List<Cell> cells = new ArrayList<>();
  private final List<Expr> offsets = new ArrayList<>();
  private final Map<Integer, Expr> logRecruits = new HashMap<>();
  private final boolean[] drawn;

  /** Records what it needs through {@code root}, which numbers an expression. */
  public Start(Fit fit, Assumptions assumptions, ToIntFunction<Expr> root) {
    this.fit = fit;
    this.assumptions = assumptions;
    this.root = root;
    List<Name> names = fit.layout.names();
    drawn = new boolean[names.size()];
    for (int i = 0; i < drawn.length; i++) {
      drawn[i] =
          i < fit.layout.estimated.size()
              ? assumptions.uncertainty().parameters()
              : assumptions.uncertainty().drawsPast(names.get(i));
    }
  }

  /**
   * Takes the log of an age's numbers, or of a biomass, and returns what the population goes on
   * with.
   */
  public Expr adjust(int year, @Nullable Integer age, Expr own) {
    int last = fit.years().last();
    if (age != null && age == fit.assembly().data().ages().first()) {
      logRecruits.put(year, own);
    }
    if (year != last || assumptions.changingStart(last).isEmpty()) {
      return own;
    }
    Integer born = age == null ? null : last - age + fit.assembly().data().ages().first();
    Double given = born == null ? null : assumptions.recruits().get(born);
    Expr estimate = logRecruits.get(born);
    if (given != null && estimate == null) {
      throw ignored("recruitment");
    }
    cells.add(
        given == null
            ? new Cell(age, root.applyAsInt(own), -1, -Math.log1p(assumptions.rho().at(age)))
            : new Cell(
                age,
                root.applyAsInt(own),
                root.applyAsInt(requireNonNull(estimate)),
                Math.log(given)));
    offsets.add(Expr.variable(0));
    return own.plus(offsets.get(offsets.size() - 1));
  }

  /**
   * Returns the inputs, once the model is declared. There are none if nothing changes the start.
   */
  public List<Expr> inputs() {
    return offsets;
  }

  /**
   * Refuses a population that does not go on from the changed start.
   *
   * @param reached whether the next year's stock depends on any of the inputs
   */
  public void check(boolean reached) {
    boolean everyAge =
        fit.assembly().atAge().isEmpty()
            || cells.stream()
                .map(Cell::age)
                .toList()
                .containsAll(fit.assembly().data().ages().toList());
    assumptions
        .changingStart(fit.years().last())
        .filter(key -> !reached || !everyAge)
        .ifPresent(
            key -> {
              throw ignored(key);
            });
  }

  /** Returns the roots that {@link #targets} and {@link #own} read. */
  public int[] roots() {
    return cells.stream()
        .flatMapToInt(cell -> IntStream.of(cell.own, cell.replaced))
        .filter(each -> each >= 0)
        .toArray();
  }

  /** Returns the logs that the projection starts from, given the fit's own. */
  public double[] targets(Evaluator values) {
    return cells.stream()
        .mapToDouble(
            cell ->
                values.value(cell.own)
                    + cell.shift
                    - (cell.replaced < 0 ? 0 : values.value(cell.replaced)))
        .toArray();
  }

  /** Returns the log to which an input is added. */
  public double own(int input, Evaluator values) {
    return values.value(cells.get(input).own);
  }

  /**
   * Returns a joint draw of the fit's variables, with those of the sources that are off at their
   * estimates.
   */
  public double[] masked(double[] draw) {
    double[] values = fit.values();
    for (int i = 0; i < drawn.length; i++) {
      values[i] = drawn[i] ? draw[i] : values[i];
    }
    return values;
  }

  private InputException ignored(String key) {
    return Refusals.at(
        key,
        Refusals.population(fit)
            + " does not let a projection change its starting stock. Remove this key, or ask its"
            + " author to use Management."
            + (fit.assembly().atAge().isPresent() ? "logNumbers." : "logBiomass."));
  }
}
