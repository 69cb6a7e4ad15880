package hybrid.api.model;

import hybrid.api.math.Expr;
import java.util.Optional;

/**
 * What advice needs of a population that feels the catch. The population takes its F from {@link
 * Management#fbar} where that is set, and reports {@link Reported#FBAR}, {@link Reported#CATCH},
 * {@link Reported#BIOMASS} and its {@link #stock} in every year.
 */
@FunctionalInterface
public interface Harvest {
  /** Where the stock settles: its yearly catch, and the level of its {@link #stock}. */
  record Equilibrium(Expr caught, Expr stock) {}

  /**
   * Returns the series that spawns, to which limits apply: {@link Reported#SSB} or {@link
   * Reported#BIOMASS}.
   */
  String stock();

  /**
   * Returns where a constant F leads without noise, which gives MSY. A population with an {@link
   * AgeStructure} can leave this out: its equilibrium then follows from its life table and its
   * recruitment option.
   */
  default Optional<Equilibrium> equilibrium(Expr fbar) {
    return Optional.empty();
  }
}
