package hybrid.plugins.survey;

import hybrid.api.data.IndexValue;
import hybrid.api.model.Model;

/** When in the year a survey takes place. */
final class Timing {
  private Timing() {}

  static double of(IndexValue row, Model model) {
    if (Double.isNaN(row.timing())) {
      model.note("values without a timing are taken to be of 1 January");
      return 0;
    }
    return row.timing();
  }
}
