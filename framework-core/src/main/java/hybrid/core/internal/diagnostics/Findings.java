package hybrid.core.internal.diagnostics;

import hybrid.core.internal.results.Results;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the analyses of one fit have found so far. */
public final class Findings {
  public final Results files = new Results();
  public final Set<String> warnings = new LinkedHashSet<>();
  public final Set<String> notes = new LinkedHashSet<>();

  /** Says how many refits failed, and why the first did. */
  void countFailures(String what, List<String> failures, int total) {
    if (!failures.isEmpty()) {
      warnings.add(failures.size() + " of " + total + " " + what + " failed and are left out. The first: " + failures.get(0));
    }
  }
}
