package hybrid.core.internal.loop.scores;

/** A measure's value, and its Monte Carlo standard error. Either is NaN if it is not known. */
public record Score(double value, double se) {}
