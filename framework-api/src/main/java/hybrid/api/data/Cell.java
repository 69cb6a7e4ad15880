package hybrid.api.data;

import org.jspecify.annotations.Nullable;

/**
 * The place of one observed value in the data.
 *
 * @param source the fleet's or the survey's name
 * @param age null where the value is not by age
 * @param stratum empty where there are no strata
 */
public record Cell(Kind kind, String source, int year, @Nullable Integer age, String stratum) {
  /** The tables and columns that hold observations. */
  public enum Kind {
    /** Catch numbers at age. */
    CATCH,
    /** Reported landings. */
    LANDINGS,
    /** The lower bound on landings. */
    LANDINGS_LOWER,
    /** The upper bound on landings. */
    LANDINGS_UPPER,
    /** A survey value. */
    INDEX,
    /** A value in an option's own table, which is the source. */
    TABLE,
    /** A covariate that is observed with error. */
    COVARIATE,
    /** A weight, a maturity or an M that is observed with error. The source names its table. */
    BIOLOGY;

    /** Returns whether cells of this kind describe the catch. */
    public boolean isCatch() {
      return this == CATCH || this == LANDINGS || this == LANDINGS_LOWER || this == LANDINGS_UPPER;
    }
  }

  /** Returns the place of a catch at age. */
  public static Cell catchAtAge(Fleet fleet, int year, int age) {
    return new Cell(Kind.CATCH, fleet.name(), year, age, "");
  }

  /** Returns the place of a year's landings, or of one of their bounds. */
  public static Cell landings(Kind column, Fleet fleet, int year) {
    return new Cell(column, fleet.name(), year, null, "");
  }

  /** Returns the place of a survey value. */
  public static Cell index(Survey survey, IndexValue row) {
    return new Cell(Kind.INDEX, survey.name(), row.year(), row.age(), row.stratum());
  }
}
