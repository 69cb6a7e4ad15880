package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.settings.Either;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.advice.Rule;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Slot;
import java.util.List;

/**
 * An operating model: a fit that goes on under its own distributions, and is observed as it was of
 * late. It is immutable, and threads each have a {@link TrueRun}.
 */
public final class TrueStock {
  final OpenProjection projection;
  final Factors factors;
  final ObservedFuture observed;
  final Observations observations;
  final AdviceSettings settings;

  /** Whether the population lets its stock be misjudged. */
  final boolean takesErrors;

  private final Fit fit;

  /**
   * Declares the later years, and refuses a model that cannot be operated.
   *
   * @param scenarioFile the assumptions; its years, replicates and scenarios do not count
   * @param years the number of years with a quota
   */
  public TrueStock(Fit fit, Json scenarioFile, Future future, int years) {
    this.fit = fit;
    if (!fit.assembly().hasLikelihood()
        || (fit.assembly().harvest().isEmpty()
            && fit.assembly().catchCells().findAny().isEmpty())) {
      throw fit.spec()
          .json()
          .refuse(
              "the "
                  + fit.spec()
                      .slot(Slot.ESTIMATOR)
                      .map(json -> "estimator " + json.get("type"))
                      .orElseGet(
                          () -> "population " + fit.spec().json().get("population").get("type"))
                  + " does not feel the catch, so it cannot be an operating model. Choose a"
                  + " population that is fished. This one can still serve in a procedure.");
    }
    if (!fit.converged()) {
      throw fit.spec()
          .json()
          .refuse(
              "the fit did not converge, so it cannot be an operating model. Mend it, or leave it"
                  + " out.");
    }
    settings =
        AdviceSettings.read(
            future
                .over(scenarioFile)
                .without("scenarios", "advice")
                .with("years", years)
                .with("replicates", 1));
    OpenProjection plain = new OpenProjection(fit, settings);
    if (plain.baseYear() != fit.assembly().lastCatchYear()) {
      throw new InputException(
          "the scenario file, at averagingYears",
          "these years have no catch, so an operating model cannot take its fishery from them."
              + " Include "
              + fit.assembly().lastCatchYear()
              + ".");
    }
    factors = new Factors(future, fit, plain.years());
    observed = new ObservedFuture(fit, plain, future, factors);
    projection = new OpenProjection(plain, observed);
    observations = new Observations(fit, projection, observed);
    takesErrors = projection.usedVariables()[errorVariable(lastYear())];
    SamePast.check(fit, projection, observations);
    Rehearsal.checkOrder(projection, observations);
    Rehearsal.checkData(this);
  }

  public Fit fit() {
    return fit;
  }

  /**
   * Returns the year of the first quota. Earlier years without a real catch are intermediate, as in
   * a projection.
   */
  public int firstYear() {
    return projection.years().first();
  }

  public int lastYear() {
    return projection.years().last();
  }

  /** Returns the last year with a real catch. */
  public int lastCatchYear() {
    return projection.baseYear();
  }

  /** Returns the name of the series that limits apply to: SSB, or biomass. */
  public String stock() {
    return projection.stock();
  }

  /** Returns the operating model's own limit, at its estimate. */
  public double limit() {
    return projection.limit();
  }

  public String limitName() {
    return projection.limitName();
  }

  /** Returns the scenario file's last quota, or else the last reported catch as it is estimated. */
  public double lastQuota() {
    return projection.lastQuota();
  }

  /**
   * Returns a number, or the estimate of the reference point that is named, for Fbar or for {@link
   * #stock}.
   */
  public double resolve(Either<Double, String> level, String quantity) {
    return projection.resolve(level, quantity);
  }

  /**
   * Returns a rule for {@link TrueRun#advise}, with this model's reference points, or refuses it.
   */
  public Action action(Rule rule) {
    return projection.action(rule);
  }

  /** Returns what is observed in later years, and what is not. */
  public List<String> notes() {
    return observed.calendar.notes();
  }

  /** Returns a new workspace, which serves one thread for any number of replicates. */
  public TrueRun newRun() {
    return new TrueRun(this);
  }

  int errorVariable(int year) {
    return requireNonNull(observations.variableOf.get(observed.logErrors.get(year)));
  }
}
