package hybrid.api.data;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * Bad input. Its message goes to the user as it is, so it names the place, value, rule and remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Makes the message "place: problem". */
  public InputException(Object place, String problem) {
    super(place + ": " + problem);
  }

  /** Returns a sentence that offers the nearest of the valid names, and lists them. */
  public static String suggest(String given, Collection<String> valid) {
    if (valid.isEmpty()) {
      return "There are none to choose from.";
    }
    String wanted = given.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
    String nearest =
        Collections.min(
            valid,
            Comparator.comparing(
                (String name) -> distance.apply(wanted, name.toLowerCase(Locale.ROOT))));
    String list = valid.stream().limit(40).collect(Collectors.joining(", "));
    return "Did you mean \""
        + nearest
        + "\"? Choose from: "
        + list
        + (valid.size() > 40 ? ", ..." : ".");
  }
}
