package hybrid.core.internal.diagnostics;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.work.WorkContext;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the analyses of one fit have found so far. */
public final class AnalysisResults {
  public final Results files = new Results();
  public final Set<String> warnings = new LinkedHashSet<>();
  public final Set<String> notes = new LinkedHashSet<>();

  private List<Refit> peels;

  public AnalysisResults() {
    this(List.of());
  }

  /** Starts from peels that are already fitted. */
  public AnalysisResults(List<Refit> peels) {
    this.peels = peels;
  }

  /** Returns the fit's peels, which the retrospective and the hindcast share. */
  List<Refit> peels(Fit fit, int count, WorkContext context) {
    if (peels.size() != count) {
      peels = Peel.refitAll(fit, count, context);
    }
    return peels;
  }

  /** Says how many refits failed, and why the first did. */
  void countFailures(String what, List<String> failures, int total) {
    if (!failures.isEmpty()) {
      warnings.add(
          failures.size()
              + " of "
              + total
              + " "
              + what
              + " failed and are left out. The first: "
              + failures.get(0));
    }
  }
}
