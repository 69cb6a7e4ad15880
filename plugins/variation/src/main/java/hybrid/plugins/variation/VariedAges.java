package hybrid.plugins.variation;

import hybrid.api.data.Span;
import hybrid.api.model.Model;
import hybrid.api.settings.Grouping;
import java.util.List;

/** The ages on which a variation acts. */
final class VariedAges {
  private VariedAges() {}

  /** Returns the ages that a setting covers, and tells the user of the others. */
  static List<Integer> of(Grouping grouping, List<Integer> ages, String setting, Model model) {
    List<Integer> covered = ages.stream().filter(grouping::covers).toList();
    if (covered.isEmpty()) {
      throw model.refuse(
          setting,
          "the ranges hold none of the ages that can vary here, "
              + Span.describe(ages)
              + ". Give ranges that hold some of them.");
    }
    if (covered.size() < ages.size()) {
      model.note(
          "it does not act on ages "
              + Span.describe(ages.stream().filter(age -> !grouping.covers(age)).toList()));
    }
    return covered;
  }
}
