package hybrid.api.data;

/**
 * One year's reported landings in weight, with bounds on the true figure. What is not given is NaN.
 */
public record Landing(int year, double value, double lower, double upper) {}
