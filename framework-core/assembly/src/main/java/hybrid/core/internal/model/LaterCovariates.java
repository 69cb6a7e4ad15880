package hybrid.core.internal.model;

import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.core.internal.data.ModelCovariates;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Declares the unknown later values of covariates as states, when an option first asks for them.
 */
final class LaterCovariates implements ModelCovariates.Source {
  private final Map<String, CovariateProcess> processes;
  private final Model model;
  private final Map<Key, Expr> states = new HashMap<>();

  LaterCovariates(Map<String, CovariateProcess> processes, Model model) {
    this.processes = processes;
    this.model = model;
  }

  @Override
  public Expr at(String name, int year, IntToDoubleFunction given) {
    CovariateProcess process = processes.get(name);
    if (process == null || year <= process.lastKnown()) {
      return Expr.of(given.applyAsDouble(year));
    }
    Key key = Key.of(name).inYear(year);
    Expr state = states.get(key);
    if (state == null) {
      state =
          model.state(
              key, Normal.of(process.next(at(name, year - 1, given)), Expr.of(process.sd())));
      states.put(key, state);
    }
    return state;
  }
}
