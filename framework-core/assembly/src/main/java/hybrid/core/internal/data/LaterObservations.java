package hybrid.core.internal.data;

/**
 * Says that the data hold stand-ins for the observations of later years, so that options declare
 * their distributions.
 *
 * @param fitted the data as the fit saw them
 * @param lastCatchYear the last year with a real catch
 */
public record LaterObservations(ModelData fitted, int lastCatchYear) {}
