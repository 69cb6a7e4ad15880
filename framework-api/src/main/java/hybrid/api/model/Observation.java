package hybrid.api.model;

import hybrid.api.data.Cell;

/** One value to fit: where it comes from, and the scale on which it is fitted. */
public final class Observation {
  /** The name of the scale of {@link #log} observations. */
  public static final String LOG = "log";

  /** The name of the scale of {@link #plain} observations. */
  public static final String PLAIN = "plain";

  private final Cell cell;
  private final String scale;
  private final double value;
  private final double limit;

  private Observation(Cell cell, String scale, double value, double limit) {
    this.cell = cell;
    this.scale = scale;
    this.value = value;
    this.limit = limit;
  }

  /**
   * Returns a cell's value as it stands, such as a count. A simulation writes the cell by itself.
   */
  public static Observation plain(Cell cell, double value) {
    return on(PLAIN, cell, value);
  }

  /** Returns the log of a cell's positive value. A simulation writes the cell by itself. */
  public static Observation log(Cell cell, double value) {
    return new Observation(cell, LOG, Math.log(value), Double.NEGATIVE_INFINITY);
  }

  /** Returns the log of a cell's value, where a zero means less than the detection limit. */
  public static Observation logCensored(Cell cell, double value, double detectionLimit) {
    return new Observation(cell, LOG, Math.log(value), Math.log(detectionLimit));
  }

  /**
   * Returns a value on another scale; {@link Model#derive} gives the way back to the data. Variants
   * are ranked by AIC only if their observations agree in cell, scale and value.
   */
  public static Observation on(String scale, Cell cell, double value) {
    return new Observation(cell, scale, value, Double.NEGATIVE_INFINITY);
  }

  /** Returns the place in the data. */
  public Cell cell() {
    return cell;
  }

  /** Returns the name of the scale. */
  public String scale() {
    return scale;
  }

  /** Returns the value on its scale; if censored, the limit. */
  public double value() {
    return isCensored() ? limit : value;
  }

  /** Returns the detection limit on the scale; minus infinity if there is none. */
  public double limit() {
    return limit;
  }

  /** Returns whether all that is known is that the value lies under the limit. */
  public boolean isCensored() {
    return value == Double.NEGATIVE_INFINITY && limit > value;
  }
}
