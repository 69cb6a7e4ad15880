package hybrid.core.internal.loop.truth;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import java.util.function.ToDoubleFunction;

/**
 * One kind of data in an operating model: it plans the later observations, and writes those that
 * were drawn.
 */
interface LaterSource {
  /**
   * Returns the data with stand-ins for the later observations, from which the options declare
   * their distributions.
   */
  DataSet withStandIns(DataSet data);

  /** Returns the data with this source as it is at hand. */
  DataSet write(DataSet data, AtHand known);

  /**
   * What a procedure may know.
   *
   * @param drawn the value of each later cell, or NaN if it has none
   */
  record AtHand(int lastCatchYear, int lastSurveyYear, ToDoubleFunction<Cell> drawn) {
    int lastYear() {
      return Math.max(lastCatchYear, lastSurveyYear);
    }

    /** Returns a cell's draw. Without one it is a gap, unless its stand-in is a zero. */
    double value(Cell cell, double standIn) {
      double value = drawn.applyAsDouble(cell);
      return Double.isNaN(value) && standIn == 0 ? 0 : value;
    }
  }
}
