package hybrid.api.data;

/**
 * The sizes past which data are refused. They lie well above real use, and stop runaway input
 * early.
 */
public final class Limits {
  /** The most years in a table or a model. */
  public static final int YEARS = 2000;

  /** The most ages in a table or a model. */
  public static final int AGES = 200;

  private Limits() {}

  /** Returns the years, or refuses too many. */
  public static Span years(Span years, Object place) {
    return bounded(years, YEARS, "years", place);
  }

  /** Returns the ages, or refuses too many. */
  public static Span ages(Span ages, Object place) {
    return bounded(ages, AGES, "ages", place);
  }

  private static Span bounded(Span span, int limit, String what, Object place) {
    if ((long) span.last() - span.first() >= limit) {
      throw new InputException(
          place,
          "the "
              + what
              + " run over "
              + span
              + ", past the limit of "
              + limit
              + " "
              + what
              + ". Look for a mistyped value.");
    }
    return span;
  }
}
