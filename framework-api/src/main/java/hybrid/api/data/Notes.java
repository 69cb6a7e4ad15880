package hybrid.api.data;

import java.util.Collection;
import java.util.List;

/**
 * Marks a note as a warning. Readers, starters and options pass their messages in one list of
 * notes. A marked one is shown among the warnings, even when notes are turned off, so mark what can
 * change the advice.
 */
public final class Notes {
  private static final String MARK = "warning: ";

  /**
   * How a note begins that names a setting of another tool's model that is lost. A reader's note of
   * this kind becomes one of the caveats of the first spec.
   */
  public static final String NOT_TRANSLATED = "not translated: ";

  private Notes() {}

  /** Returns the text as a note that is marked as a warning. */
  public static String warning(String text) {
    return isWarning(text) ? text : MARK + text;
  }

  /** Returns whether a note is marked as a warning. */
  public static boolean isWarning(String note) {
    return note.startsWith(MARK);
  }

  /** Returns a note with its source in front. A warning stays a warning. */
  public static String from(String source, String note) {
    return isWarning(note) ? MARK + source + ": " + text(note) : source + ": " + note;
  }

  /** Returns the notes that are not warnings, and that no warning repeats, in their order. */
  public static List<String> plain(Collection<String> notes) {
    return notes.stream().filter(note -> !notes.contains(warning(note))).toList();
  }

  /** Returns the warnings among the notes, in their order and without the mark. */
  public static List<String> warnings(Collection<String> notes) {
    return notes.stream().filter(Notes::isWarning).map(Notes::text).toList();
  }

  private static String text(String warning) {
    return warning.substring(MARK.length());
  }

  /**
   * Returns how a reader's note begins if it holds only for a model that gives this survey no
   * selectivity. Other models leave the note out.
   */
  public static String withoutSelectivity(String survey) {
    return "in a model that gives it no selectivity, " + survey + " ";
  }
}
