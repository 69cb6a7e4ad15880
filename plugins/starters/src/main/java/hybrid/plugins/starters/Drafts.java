package hybrid.plugins.starters;

import hybrid.api.data.DataSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pieces of JSON that starters share. */
public final class Drafts {
  private Drafts() {}

  /** Returns an object from keys and values in turn. */
  public static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return members;
  }

  /** Returns groups with one age each from the first age, and an open one from the last. */
  static List<String> eachUpTo(int first, int last) {
    return Stream.concat(
            IntStream.range(first, last).mapToObj(Integer::toString),
            Stream.of(Math.max(first, last) + "+"))
        .toList();
  }

  /** Returns hypotheses on F, recruitment and M to compare with an age-structured spec. */
  static Map<String, Object> hypotheses(DataSet data, Map<String, Object> spec, Object fishedAges) {
    Map<String, Object> variants =
        object(
            "base",
            object(),
            "constant selectivity",
            object("fishing", object("type", "separable", "ages", fishedAges)),
            "F about a mean",
            object("fishing", object("type", "ar1-ar1", "ages", fishedAges)),
            "recruitment about a mean",
            object("recruitment", object("type", "ar1")));
    variants.putAll(CovariateVariants.of(data, spec));
    return variants;
  }
}
