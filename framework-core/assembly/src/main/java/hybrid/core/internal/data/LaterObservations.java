package hybrid.core.internal.data;

/**
 * Says that the data hold observations of later years, or stand-ins for them, so that options
 * declare their distributions.
 *
 * @param fitted the data as the fit saw them
 * @param lastCatchYear the last year whose catch was fitted
 * @param withCovariates whether the covariates that are observed with error are among them
 */
public record LaterObservations(ModelData fitted, int lastCatchYear, boolean withCovariates) {
  public LaterObservations(ModelData fitted, int lastCatchYear) {
    this(fitted, lastCatchYear, true);
  }
}
