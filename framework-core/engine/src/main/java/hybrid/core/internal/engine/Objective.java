package hybrid.core.internal.engine;

import static java.util.Objects.requireNonNull;

import hybrid.api.math.Expr;
import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.graph.Outputs;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.sparse.Structure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem compiled: immutable, and shared by every fit that does the same arithmetic. */
public final class Objective {
  final int fixedCount;
  final int randomCount;
  final Derivatives derivatives;
  final Structure structure;

  /** The errors, then the sds. */
  final Outputs residuals;

  private final Recording recording;

  private Objective(Problem problem, Recording recording) {
    this.recording = recording;
    fixedCount = problem.variables().fixed().size();
    randomCount = problem.variables().random().size();
    derivatives = new Derivatives(recording, fixedCount, randomCount);
    structure =
        new Structure(
            derivatives.rows,
            derivatives.columns,
            problem.order().stream().mapToInt(Integer::intValue).toArray());
    List<Expr> roots = new ArrayList<>(problem.errors());
    roots.addAll(problem.sds());
    residuals = new Outputs(Recording.of(problem.variables(), roots));
  }

  /** Compiles a problem, unless a related one differs from it only in its inputs. */
  public static Objective of(Problem problem, @Nullable Objective related) {
    Recording recording = Recording.of(problem.variables(), List.of(problem.nll()));
    boolean same =
        related != null
            && related.fixedCount == problem.fixed().size()
            && related.recording.sameAs(recording);
    return same ? requireNonNull(related) : new Objective(problem, recording);
  }

  /** Returns, for each variable, whether the objective depends on it. */
  public boolean[] usedVariables() {
    return recording.usedVariables();
  }
}
