package hybrid.core.internal.model;

import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.slots.CovariateModel;
import hybrid.core.internal.data.ModelCovariates;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * Gives options a covariate: its own option's state, a given value, or a state of its unknown
 * future.
 */
final class LaterCovariates implements ModelCovariates.Source {
  private final Map<String, CovariateProcess> processes;
  private final Function<String, Optional<CovariateModel>> modelled;
  private final int lastFitted;
  private final Model model;
  private final Map<Key, Expr> states = new HashMap<>();

  LaterCovariates(
      Map<String, CovariateProcess> processes,
      Function<String, Optional<CovariateModel>> modelled,
      int lastFitted,
      Model model) {
    this.processes = processes;
    this.modelled = modelled;
    this.lastFitted = lastFitted;
    this.model = model;
  }

  @Override
  public Expr at(String name, int year, IntToDoubleFunction given) {
    CovariateProcess process = processes.get(name);
    Optional<CovariateModel> option = modelled.apply(name);
    if (option.isPresent() && (process == null || year <= lastFitted)) {
      return option.get().at(year);
    }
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
