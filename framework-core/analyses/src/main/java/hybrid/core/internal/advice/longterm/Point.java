package hybrid.core.internal.advice.longterm;

import java.util.List;

/**
 * One long-term reference point.
 *
 * @param value NaN if it does not exist, and the note then says why
 */
public record Point(String name, double value, String note) {
  public static final String FMSY = "FMSYsim";
  public static final String LOWER = "FMSYlower";
  public static final String UPPER = "FMSYupper";
  public static final String FP05 = "Fp05";
  public static final String FLIM = "Flim";
  public static final String BLIM = "Blim";
  public static final String BPA = "Bpa";
  public static final String TRIGGER = "MSY Btrigger";
  public static final List<String> OF_FBAR = List.of(FMSY, LOWER, UPPER, FP05, FLIM);
  public static final List<String> OF_STOCK = List.of(BLIM, BPA, TRIGGER);

  boolean exists() {
    return !Double.isNaN(value);
  }
}
