package hybrid.core.internal.work;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Describes an exception that no input should cause. */
public final class Faults {
  private static final Pattern OURS =
      Pattern.compile(
          "(hybrid[.](api|core|plugins|spark)|com[.](google|fasterxml|github[.]mustachejava)|org[.](apache|pf4j|dhatim)|picocli|scala)[.].*");

  private Faults() {}

  public static String describe(Throwable failure) {
    List<StackTraceElement> frames =
        Arrays.stream(failure.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .toList();
    // Frames below the core's last belong to the program that called HYBRID, not to a plugin.
    int last =
        IntStream.range(0, frames.size())
            .filter(i -> frames.get(i).getClassName().startsWith("hybrid.core."))
            .max()
            .orElse(0);
    Optional<StackTraceElement> plugin =
        frames.subList(0, last).stream()
            .filter(frame -> !OURS.matcher(frame.getClassName()).matches())
            .findFirst();
    if (plugin.isPresent()) {
      return "a fault"
          + place(plugin.get())
          + ", which is a plugin's class: "
          + failure
          + ". Look there for a null, or a year or age outside the model, or tell the plugin's"
          + " author.";
    }
    return "a bug in HYBRID or in a plugin: "
        + failure
        + frames.stream()
            .filter(frame -> !frame.getClassName().startsWith("hybrid.api."))
            .findFirst()
            .map(Faults::place)
            .orElse("")
        + ". Please report it with the spec.";
  }

  private static String place(StackTraceElement frame) {
    return " in " + frame.getClassName() + ", line " + frame.getLineNumber();
  }
}
