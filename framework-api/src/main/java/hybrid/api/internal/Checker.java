package hybrid.api.internal;

import java.nio.file.Path;

/** The test kit's work, which needs the engine and so is done by the core. */
public interface Checker {
  void verify(Class<?> option, String settings);

  void verify(Class<?> option, Path spec);
}
