package hybrid.core.internal.loop.truth;

/**
 * What a year's fishery took.
 *
 * @param caught all that was removed, in weight
 * @param reported the part of it that was reported
 * @param capped whether the highest F kept it from its target
 */
public record Taken(double caught, double reported, double fbar, boolean capped) {}
