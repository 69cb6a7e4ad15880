package hybrid.core.internal.work;

import java.util.Arrays;

/** Describes an exception that no input should cause. */
public final class Faults {
  private Faults() {}

  public static String describe(Throwable failure) {
    String place =
        Arrays.stream(failure.getStackTrace())
            .filter(
                frame ->
                    frame.getModuleName() == null
                        && !frame.getClassName().startsWith("hybrid.api."))
            .findFirst()
            .map(frame -> " in " + frame.getClassName() + ", line " + frame.getLineNumber())
            .orElse("");
    return "a bug in HYBRID or in a plugin: "
        + failure
        + place
        + ". Please report it with the spec.";
  }
}
