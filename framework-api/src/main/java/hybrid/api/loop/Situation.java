package hybrid.api.loop;

import hybrid.api.data.DataSet;
import hybrid.api.settings.Nested;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** All that a procedure knows when it sets one year's quota. The core implements it. */
public interface Situation {
  /** Returns the year whose quota is to be set. */
  int year();

  /** Returns the first year whose quota the procedure sets. */
  int firstYear();

  /** Returns the real and simulated data up to the procedure's lag. */
  DataSet data();

  /** Returns the last year whose surveys can be in the data. */
  int lastSurveyYear();

  /** Returns the quota that was set for an earlier year, or NaN if the procedure set none. */
  double quota(int year);

  /** Returns the quota of the year before. At first that is the last real quota or catch. */
  double lastQuota();

  /**
   * Returns the procedure's own random numbers for a year. Each call starts them anew, and every
   * procedure gets the same ones.
   */
  RandomGenerator random(int year);

  /** Fits a spec to some data, in place of the spec's own. It is empty if the fit fails. */
  Optional<Assessment> assess(Nested spec, DataSet data);

  /**
   * Applies a rule of the scenario file to the true stock of the last survey year, forecast without
   * noise. It is refused unless the procedure {@linkplain Procedure#needsTruth needs the truth}.
   *
   * @param error the factor by which the stock is misjudged
   */
  Advice adviseFromTruth(Nested rule, double error);
}
