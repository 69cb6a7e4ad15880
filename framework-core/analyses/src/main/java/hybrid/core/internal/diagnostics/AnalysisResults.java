package hybrid.core.internal.diagnostics;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Fitter;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.work.WorkContext;
import java.lang.ref.SoftReference;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** What the analyses of one fit have found so far. */
public final class AnalysisResults {
  public final Results files = new Results();
  public final Set<String> warnings = new LinkedHashSet<>();
  public final Set<String> notes = new LinkedHashSet<>();

  private final List<Refit> given;
  private final Map<Integer, SoftReference<Refit>> kept = new ConcurrentHashMap<>();
  private boolean keepsPeels;

  public AnalysisResults() {
    this(List.of());
  }

  /** Starts from peels that are already fitted. */
  public AnalysisResults(List<Refit> peels) {
    given = peels;
  }

  /**
   * Says whether a later analysis will read the peels too. They are then kept, if memory allows.
   */
  public void keepPeels(boolean keep) {
    keepsPeels = keep;
  }

  /**
   * Returns what a reader takes from peel 1, 2 and so on. A peel is let go as soon as it is read.
   */
  <T> List<T> readPeels(
      Fit fit, int count, String label, WorkContext context, Function<Refit, T> reader) {
    Peel.checkCount(fit, count);
    Fitter.Parent parent = Fitter.Parent.of(fit);
    return context.map(
        label,
        count,
        i -> {
          Refit refit =
              i < given.size()
                  ? given.get(i)
                  : Optional.ofNullable(kept.remove(i))
                      .map(SoftReference::get)
                      .orElseGet(() -> Peel.refit(fit, parent, i + 1, context.inner().fitter()));
          if (keepsPeels) {
            kept.put(i, new SoftReference<>(refit));
          }
          return reader.apply(refit);
        });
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
