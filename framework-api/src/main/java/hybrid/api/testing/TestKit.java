package hybrid.api.testing;

import hybrid.api.internal.Checkers;
import java.nio.file.Path;
import java.util.List;

/**
 * Checks an option of any model slot, from a test in any framework: its settings, the derivatives
 * of its densities, that each distribution's density, CDF and draws agree, that simulated data hold
 * every draw and give it back, and that it declares later years. A fault is thrown as an {@link
 * AssertionError}. The checks run on an installation of HYBRID. The system property hybrid.url
 * gives its folder as a file URL, unless its lib/framework-core.jar is on the test's class path.
 */
public final class TestKit {
  private TestKit() {}

  /** Checks the option on the example stock, with these settings: a JSON object, such as "{}". */
  public static void verify(Class<?> option, String settings) {
    Checkers.find(option).verify(option, settings, List.of());
  }

  /**
   * Checks an option that reads tables of its own. These CSV files join the example stock's data,
   * which run over the years 1985-2024 and the ages 2-11.
   */
  public static void verify(Class<?> option, String settings, Path... tables) {
    Checkers.find(option).verify(option, settings, List.of(tables));
  }

  /** Checks the option within a spec that uses it. */
  public static void verify(Class<?> option, Path spec) {
    Checkers.find(option).verify(option, spec);
  }
}
