package hybrid.core.internal.loop.truth;

import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.api.model.Management;
import hybrid.core.internal.fit.Fit;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A projection's management with a future's factors, and with inputs by which the stock can be
 * misjudged.
 */
final class TrueManagement implements Management {
  private final Management projection;
  private final Factors factors;
  private final Map<Integer, Expr> logErrors;
  private boolean askedForMortality;
  private boolean askedForRecruitment;

  /** Takes the input that is added to the log of each year's stock. */
  TrueManagement(Management projection, Factors factors, Map<Integer, Expr> logErrors) {
    this.projection = projection;
    this.factors = factors;
    this.logErrors = logErrors;
  }

  /** Refuses a population that has passed over a factor. */
  void check(Future future, Fit fit) {
    if (future.naturalMortality() != null && !askedForMortality) {
      throw ignored("naturalMortality", "natural mortality", "mortalityFactor", fit);
    }
    if (future.recruitment() != null && !askedForRecruitment) {
      throw ignored("recruitment", "recruitment", "recruitmentFactor", fit);
    }
  }

  private static InputException ignored(String key, String what, String method, Fit fit) {
    return Future.refuse(
        key,
        "the population "
            + fit.spec().json().get("population").get("type")
            + " has no "
            + what
            + ", or does not use Management."
            + method
            + ". Remove this key.");
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return projection.fbar(year);
  }

  @Override
  public List<Integer> selectivityYears() {
    return projection.selectivityYears();
  }

  @Override
  public Optional<Expr> logRecruits(int year) {
    return projection.logRecruits(year);
  }

  @Override
  public Expr effort(Fleet fleet, int year) {
    return projection.effort(fleet, year);
  }

  @Override
  public Expr logNumbers(int year, int age, Expr declared) {
    return misjudged(year, projection.logNumbers(year, age, declared));
  }

  @Override
  public Expr logBiomass(int year, Expr declared) {
    return misjudged(year, projection.logBiomass(year, declared));
  }

  private Expr misjudged(int year, Expr log) {
    Expr error = logErrors.get(year);
    return error == null ? log : log.plus(error);
  }

  @Override
  public double mortalityFactor(int year) {
    askedForMortality = true;
    return factors.mortality(year);
  }

  @Override
  public double recruitmentFactor(int year) {
    askedForRecruitment = true;
    return factors.recruitment(year);
  }
}
