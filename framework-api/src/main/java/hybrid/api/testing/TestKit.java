package hybrid.api.testing;

import hybrid.api.internal.Checker;
import java.nio.file.Path;
import java.util.ServiceLoader;

/**
 * Checks an option of any model slot, from a test in any framework: its settings, the derivatives
 * of its densities, that each distribution's density, CDF and draws agree, and that it simulates
 * and declares later years. A fault is thrown as an {@link AssertionError}. The installation's
 * lib/framework-core.jar must be on the test's class path.
 */
public final class TestKit {
  private TestKit() {}

  /** Checks the option on the example stock, with these settings: a JSON object, such as "{}". */
  public static void verify(Class<?> option, String settings) {
    checker().verify(option, settings);
  }

  /** Checks the option within a spec that uses it. */
  public static void verify(Class<?> option, Path spec) {
    checker().verify(option, spec);
  }

  private static Checker checker() {
    return ServiceLoader.load(Checker.class, TestKit.class.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Put HYBRID's lib/framework-core.jar on the test's class path."));
  }
}
