package hybrid.plugins.biology;

import hybrid.api.data.Cell;
import hybrid.api.math.Beta;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;

/** The scale on which a table's true values are normal, and how they are observed. */
enum Scale {
  /** Weights and M, with lognormal errors. */
  LOG {
    @Override
    double start(double value) {
      return value > 0 ? Math.log(value) : Double.NaN;
    }

    @Override
    Expr natural(Expr state) {
      return state.exp();
    }

    @Override
    Expr error(Parameters parameters, String group, double spread) {
      Expr sd = parameters.positive(Key.of("sd").in(group), spread / 2);
      parameters.explainZero(
          sd,
          "The table is as smooth as the process, so its values are taken as exact. That is usual"
              + " where they come from another model.");
      return sd;
    }

    @Override
    void observe(Model model, Cell cell, double value, Expr state, Expr error) {
      model.observe(Observation.log(cell, value), Normal.of(state, error));
    }
  },

  /** Maturity, with beta errors. */
  LOGIT {
    @Override
    double start(double value) {
      double inside = Math.max(1e-4, Math.min(1 - 1e-4, value));
      return Math.log(inside / (1 - inside));
    }

    @Override
    Expr natural(Expr state) {
      return state.logistic();
    }

    @Override
    Expr error(Parameters parameters, String group, double spread) {
      Expr dispersion = parameters.positive(Key.of("dispersion").in(group), 0.003);
      parameters.explainZero(
          dispersion,
          "The maturities are as precise as this option allows. That is usual where they were"
              + " smoothed.");
      return Expr.of(1).dividedBy(dispersion.plus(LEAST_DISPERSION));
    }

    @Override
    void observe(Model model, Cell cell, double value, Expr state, Expr error) {
      Expr shrunk =
          model.observe(
              Observation.plain(cell, 0.5 + SHRINKAGE * (value - 0.5)), Beta.ofLogit(state, error));
      Expr back = shrunk.minus(0.5).dividedBy(SHRINKAGE).plus(0.5);
      model.derive(
          cell, back.ifPositive(back.complement().ifPositive(back, Expr.of(1)), Expr.of(0)));
    }
  };

  /**
   * Without a limit to the precision, a run of equal maturities would make the likelihood infinite.
   */
  private static final double LEAST_DISPERSION = 0.001;

  /** Moves maturities of 0 and 1, which have no beta density, just inside. */
  private static final double SHRINKAGE = 1 - 1e-6;

  /** Returns a value on this scale, roughly; NaN if it is a gap or cannot be observed. */
  abstract double start(double value);

  abstract Expr natural(Expr state);

  /**
   * Declares the size of one group's errors, given the rough sd of the values about their means.
   */
  abstract Expr error(Parameters parameters, String group, double spread);

  abstract void observe(Model model, Cell cell, double value, Expr state, Expr error);
}
