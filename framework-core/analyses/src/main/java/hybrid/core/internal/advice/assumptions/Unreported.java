package hybrid.core.internal.advice.assumptions;

import static java.util.Objects.requireNonNull;

import hybrid.api.settings.Setting;
import org.jspecify.annotations.Nullable;

/** The catch that will be removed but not reported. */
public record Unreported(
    @Setting("The unreported share of all that is removed, from 0 to under 1.")
        @Nullable Double share,
    @Setting("All that is removed over the reported catch, at least 1.") @Nullable Double factor) {
  public Unreported {
    if ((share == null) == (factor == null)) {
      throw new IllegalArgumentException(
          "give either \"share\" or \"factor\", as in {\"share\": 0.2}.");
    }
    if (share != null && !(share >= 0 && share < 1)) {
      throw new IllegalArgumentException(
          "\"share\" is " + share + ", and must be from 0 to under 1. Write 20% as 0.2.");
    }
    if (factor != null && !(factor >= 1)) {
      throw new IllegalArgumentException(
          "\"factor\" is "
              + factor
              + ", and must be at least 1. Write 20% more than is reported as 1.2.");
    }
  }

  /** Returns the share of all that is removed which is reported. */
  public double reportedShare() {
    return share != null ? 1 - share : 1 / requireNonNull(factor);
  }
}
