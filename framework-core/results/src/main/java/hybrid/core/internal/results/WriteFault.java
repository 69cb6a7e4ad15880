package hybrid.core.internal.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Locale;

/** Says why the system refused a write, and what helps. */
public final class WriteFault {
  private WriteFault() {}

  /** Returns the system's reason in brackets, and then the remedy as a sentence. */
  public static String explain(IOException fault) {
    String reason = reason(fault);
    String words = reason.toLowerCase(Locale.ROOT);
    String remedy;
    if (words.matches(".*(space|quota|too large|disk full).*")) {
      remedy = "Free some space";
    } else if (isBusy(fault)) {
      remedy = "Close the file in the program that has it open, such as a spreadsheet";
    } else if (words.matches(".*(denied|not permitted|read-only).*")) {
      remedy = "Check the permissions, and close any program that has the file open";
    } else {
      // The system may speak another language, so its reason is all that is known.
      remedy = "Check the drive, and close any program that has the file open";
    }
    return "(" + reason + "). " + remedy + ", or choose another --out.";
  }

  static boolean isBusy(IOException fault) {
    return reason(fault).matches("(?i).*(busy|another process).*");
  }

  private static String reason(IOException fault) {
    String reason = fault instanceof FileSystemException f ? f.getReason() : fault.getMessage();
    if (reason != null) {
      return reason.strip();
    }
    return fault instanceof AccessDeniedException
        ? "Permission denied"
        : fault.getClass().getSimpleName().replaceAll("Exception$", "") + ": " + fault.getMessage();
  }
}
