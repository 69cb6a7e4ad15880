package hybrid.core.internal.advice;

import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Reported;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The biomass that a stock without ages would have had without fishing. The model is declared again
 * with no F, and each state keeps its estimated deviation from its mean.
 */
final class UnfishedBiomass implements Management {
  /** Populations take the log of F, so it cannot be zero. */
  private static final double NO_F = 1e-14;

  private UnfishedBiomass() {}

  /** Returns the biomass by year; nothing if the population does not let its past F be set. */
  static Map<Integer, Double> of(Fit fit) {
    DeclaredModel model =
        ModelBuilder.assemble(
            fit.assembly().catalog(),
            fit.spec().withYears(fit.years()),
            fit.data(),
            new ModelBuilder.Purpose(true, 0, new UnfishedBiomass(), Map.of()));
    List<Declarations.State> states = model.declared().states;
    List<Declarations.State> fitted = fit.declared().states;
    if (!states.stream()
        .map(Declarations.State::name)
        .toList()
        .equals(fitted.stream().map(Declarations.State::name).toList())) {
      return Map.of();
    }
    List<Expr> roots = new ArrayList<>(means(states));
    for (int year : fit.years()) {
      for (String quantity : List.of(Harvests.stock(fit), Reported.FBAR)) {
        roots.add(
            model.declared().reported(Key.of(quantity).inYear(year)).orElse(Expr.of(Double.NaN)));
      }
    }
    Layout layout = new Layout(model, List.of(), List.of(), List.of(), term -> Expr.of(0));
    double[] values = layout.starts(fit.valuesByName());
    Evaluator unfished = new Evaluator(Recording.of(layout.variables(), roots));
    Evaluator fished = fit.evaluate(means(fitted));
    for (int k = 0; k < states.size(); k++) {
      values[layout.estimated.size() + k] += unfished.at(values).value(k) - fished.value(k);
    }
    unfished.at(values);
    Map<Integer, Double> byYear = new TreeMap<>();
    for (int year : fit.years()) {
      int root = states.size() + 2 * (year - fit.years().first());
      if (!(unfished.value(root + 1) < 2 * NO_F)) {
        return Map.of();
      }
      byYear.put(year, unfished.value(root));
    }
    return byYear;
  }

  private static List<Expr> means(List<Declarations.State> states) {
    return states.stream()
        .map(state -> state.isDiffuse() ? Expr.of(0) : state.distribution().mean())
        .toList();
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return Optional.of(Expr.of(NO_F));
  }

  @Override
  public List<Integer> selectivityYears() {
    return List.of();
  }

  @Override
  public Optional<Expr> logRecruits(int year) {
    return Optional.empty();
  }
}
