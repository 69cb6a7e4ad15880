package hybrid.core.internal.advice;

import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.api.model.Harvest;
import hybrid.api.model.Reported;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;

/** What a population tells advice of itself, and the refusal of one that tells too little. */
final class Harvests {
  private Harvests() {}

  /** Returns the series that limits apply to. */
  static String stock(Fit fit) {
    String stock = fit.assembly().harvest().map(Harvest::stock).orElse(Reported.BIOMASS);
    if (!List.of(Reported.SSB, Reported.BIOMASS).contains(stock)) {
      throw refuse(
          fit,
          "names \""
              + stock
              + "\" as what spawns, and advice needs \""
              + Reported.SSB
              + "\" or \""
              + Reported.BIOMASS
              + "\". Ask its author.");
    }
    return stock;
  }

  /** Returns whether the model has a fishery of which advice knows nothing. */
  static boolean isHidden(Fit fit) {
    return fit.assembly().harvest().isEmpty()
        && (fit.assembly().catchCells().findAny().isPresent()
            || Stream.of(Reported.CATCH, Reported.FBAR)
                .anyMatch(name -> fit.reported(name, fit.years().last()).isPresent()));
  }

  /** Refuses to project a fished stock whose next year does not answer to F. */
  static void checkFeelsCatch(FutureModel model) {
    if (isHidden(model.fit)) {
      throw refuse(
          model.fit,
          "is fished, but does not say how a catch acts on it, so it would be projected as if"
              + " unfished. Its author should implement Stock.harvest.");
    }
    if (model.feelsCatch()) {
      Trajectory path = new Trajectory(model);
      path.begin(new Random(1), false);
      double[] after = new double[2];
      for (int k = 0; k < after.length; k++) {
        for (int step = 1; step <= model.count; step++) {
          path.run(step, 0.1 + 0.4 * k);
        }
        after[k] = path.output(model.count, Trajectory.BIOMASS);
      }
      if (after[0] == after[1] || Double.isNaN(path.output(1, Trajectory.CATCH))) {
        throw refuse(
            model.fit,
            "does not answer to the F that is set: it reports no catch, or its biomass stays the"
                + " same. Either no fleet fishes in the last year, or its author must take F from"
                + " Management.fbar.");
      }
    }
  }

  private static InputException refuse(Fit fit, String problem) {
    Json population = fit.spec().json().get("population");
    return population.refuse("the population " + population.get("type") + " " + problem);
  }

  /** Returns the mean reported share over some years, or the last there is if they have none. */
  static Optional<Expr> reportedShare(Map<Integer, Expr> shares, List<Integer> years) {
    List<Expr> recent = years.stream().filter(shares::containsKey).map(shares::get).toList();
    return (recent.isEmpty()
            ? shares.keySet().stream().max(Integer::compare).map(shares::get)
            : Optional.of(Expr.sum(recent).dividedBy(recent.size())))
        .filter(share -> !share.isConstant() || Math.abs(share.start() - 1) > 1e-9);
  }

  /** Returns the names of the fleets, if there are several. */
  static List<String> fleets(Fit fit) {
    List<Fleet> all = fit.assembly().data().fleets();
    return all.size() > 1 ? all.stream().map(Fleet::name).toList() : List.of();
  }
}
