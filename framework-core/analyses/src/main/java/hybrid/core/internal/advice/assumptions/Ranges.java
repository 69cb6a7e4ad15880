package hybrid.core.internal.advice.assumptions;

import hybrid.api.data.Span;
import hybrid.api.settings.Range;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reads a setting whose keys are ranges of years or ages. */
final class Ranges {
  private Ranges() {}

  /** Returns the value of each year or age that a key covers. */
  static <T> SortedMap<Integer, T> spread(
      Map<String, T> given, Span within, String setting, String kind) {
    SortedMap<Integer, T> values = new TreeMap<>();
    given.forEach(
        (key, value) -> {
          for (int each :
              read(
                  Range.parse(key)
                      .orElseThrow(
                          () ->
                              Refusals.at(
                                  setting,
                                  "\""
                                      + key
                                      + "\" is not a range of "
                                      + kind
                                      + ". Write one such as \""
                                      + within.last()
                                      + "\", \""
                                      + within
                                      + "\" or \""
                                      + within.last()
                                      + "+\".")),
                  within,
                  setting,
                  kind)) {
            if (values.put(each, value) != null) {
              throw Refusals.at(
                  setting, each + " is in two ranges of " + kind + ". Put it in one only.");
            }
          }
        });
    return values;
  }

  static List<Integer> read(Range range, Span within, String setting, String kind) {
    if (!within.contains(range.first()) || !(range.isOpen() || within.contains(range.last()))) {
      throw Refusals.at(
          setting,
          range + " is not within the " + kind + " " + within + ". Choose a range within them.");
    }
    return within.toList().stream().filter(range::contains).toList();
  }
}
