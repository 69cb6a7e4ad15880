package hybrid.core.internal.engine;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import hybrid.api.math.Expr;
import hybrid.core.internal.graph.Derivatives;
import hybrid.core.internal.graph.Outputs;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.graph.Variables;
import hybrid.core.internal.sparse.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

  private Objective(Recording recording, int fixedCount, int[] order, Recording residuals) {
    this.recording = recording;
    this.fixedCount = fixedCount;
    randomCount = order.length;
    derivatives = new Derivatives(recording, fixedCount, randomCount);
    structure = new Structure(derivatives.rows, derivatives.columns, order);
    this.residuals = new Outputs(residuals);
  }

  /** Compiles a function of random effects alone, which are in an order that is nearly banded. */
  static Objective ofStates(Recording recording, int count) {
    return new Objective(recording, 0, IntStream.range(0, count).toArray(), noResiduals());
  }

  /** Compiles a problem whose fixed effects will not be searched for. */
  public static Objective withoutSearch(Problem problem) {
    return new Objective(
        Recording.of(problem.variables(), List.of(problem.nll())),
        problem.fixed().size(),
        Ints.toArray(problem.order()),
        noResiduals());
  }

  private static Recording noResiduals() {
    return Recording.of(new Variables(List.of(), List.of(), List.of()), List.of());
  }

  /** Compiles a problem, unless a related one differs from it only in its inputs. */
  public static Objective of(Problem problem, @Nullable Objective related) {
    Recording recording = Recording.of(problem.variables(), List.of(problem.nll()));
    boolean same =
        related != null
            && related.fixedCount == problem.fixed().size()
            && related.recording.sameAs(recording);
    if (same) {
      return requireNonNull(related);
    }
    List<Expr> roots = new ArrayList<>(problem.errors());
    roots.addAll(problem.sds());
    return new Objective(
        recording,
        problem.fixed().size(),
        Ints.toArray(problem.order()),
        Recording.of(problem.variables(), roots));
  }

  /** Returns, for each variable, whether the objective depends on it. */
  public boolean[] usedVariables() {
    return recording.usedVariables();
  }
}
