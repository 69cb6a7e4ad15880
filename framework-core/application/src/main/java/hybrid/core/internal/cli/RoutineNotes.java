package hybrid.core.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Folds the notes that nearly every run has into one line. That line still names what was filled or
 * not used, and a note about values that were left out or replaced is never folded.
 */
final class RoutineNotes {
  /** A note may start with the variants that it holds for, in brackets. */
  private static final String WHO = "(?:\\[.*] )?";

  private static final Pattern ABSENT =
      Pattern.compile(WHO + "there is no (prop-f|prop-m|catch-weight) table, so .*");
  private static final Pattern UNUSED = Pattern.compile(WHO + "not used by this model: (.*)");
  private static final Pattern EXPLAINS = Pattern.compile(WHO + "quotaChange is from .*");

  private RoutineNotes() {}

  /** Returns the other notes, and then one for the routine ones, if there are several. */
  static List<String> fold(List<String> notes) {
    List<String> kept = new ArrayList<>();
    Set<String> absent = new LinkedHashSet<>();
    Set<String> unused = new LinkedHashSet<>();
    boolean explains = false;
    for (String note : notes) {
      Matcher table = ABSENT.matcher(note);
      Matcher input = UNUSED.matcher(note);
      if (table.matches()) {
        absent.add(table.group(1));
      } else if (input.matches()) {
        unused.addAll(List.of(input.group(1).split(", ")));
      } else if (EXPLAINS.matcher(note).matches()) {
        explains = true;
      } else {
        kept.add(note);
      }
    }
    int folded = notes.size() - kept.size();
    if (folded < 2) {
      return notes;
    }
    StringJoiner topics =
        new StringJoiner("; ", " routine notes (", "). Add --verbose to read them.");
    if (!absent.isEmpty()) {
      topics.add("defaults for the absent " + String.join(", ", absent));
    }
    if (!unused.isEmpty()) {
      topics.add("a model does not use " + String.join(", ", unused));
    }
    if (explains) {
      topics.add("what the change in quota is measured from");
    }
    kept.add(folded + topics.toString());
    return kept;
  }
}
