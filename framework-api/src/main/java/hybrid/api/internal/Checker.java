package hybrid.api.internal;

import java.nio.file.Path;
import java.util.List;

/** The test kit's work, which needs the engine and so is done by the core. */
public interface Checker {
  void verify(Class<?> option, String settings, List<Path> tables);

  void verify(Class<?> option, Path spec);
}
