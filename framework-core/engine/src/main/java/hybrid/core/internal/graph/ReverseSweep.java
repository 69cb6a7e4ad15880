package hybrid.core.internal.graph;

import static java.util.Objects.requireNonNull;

import hybrid.api.internal.Unary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program turned round: each slot gathers its adjoint from the slots that use it. Scattering to
 * the operands instead would make the processor wait on its own stores, at several times the cost.
 */
final class ReverseSweep {
  private static final int SHORT = 3;
  private static final int LONG = SHORT + 1;

  private final Program program;

  /** One entry for each slot and each stage that uses it. Entry e owns terms from first[e]. */
  private final int[] slot;

  private final int[] first;

  /** A term is a factor, times the adjoint of a user, times the value of its other operand. */
  private final double[] factor;

  private final int[] user;
  private final int[] other;

  /** The runs of each stage, in the order in which they are done. */
  private final Run[][] runs;

  private int entries;

  /**
   * Entries that have so many terms each, or else the slots of one function, whose adjoints are
   * multiplied by its slope.
   */
  private record Run(int terms, @Nullable Unary function, int from, int to) {}

  ReverseSweep(Program program) {
    this.program = program;
    boolean[] moved = program.moved();
    runs = new Run[program.stageBatch.length - 1][];
    int[][] uses = new int[runs.length][];
    Arrays.setAll(uses, stage -> uses(stage, moved));
    int used = 0;
    int terms = 0;
    for (int[] counts : uses) {
      for (int count : counts) {
        used += Math.min(count, 1);
        terms += count;
      }
    }
    slot = new int[used];
    first = new int[used + 1];
    factor = new double[terms];
    user = new int[terms];
    other = new int[terms];
    for (int stage = 0; stage < runs.length; stage++) {
      int firstEntry = entries;
      runs[stage] = plan(stage, uses[stage]);
      for (int e = firstEntry; e < entries; e++) {
        uses[stage][slot[e]] = first[e];
      }
      fill(stage, moved, uses[stage]);
    }
  }

  private int[] uses(int stage, boolean[] moved) {
    int[] left = program.left;
    int[] right = program.right;
    int[] uses = new int[program.stageSlot(stage + 1)];
    for (int k = program.first[program.stageSlot(stage)], end = program.first[uses.length];
        k < end;
        k++) {
      uses[left[k]] += moved[left[k]] ? 1 : 0;
      uses[right[k]] += moved[right[k]] && right[k] != left[k] ? 1 : 0;
    }
    return uses;
  }

  /** Takes the stage's levels from the last to the first, and then all that lies before it. */
  private Run[] plan(int stage, int[] uses) {
    List<Run> planned = new ArrayList<>();
    for (int end = program.stageBatch[stage + 1], batch;
        end > program.stageBatch[stage];
        end = batch) {
      batch = end - 1;
      while (batch > 0 && program.batchLevel[batch - 1] == program.batchLevel[batch]) {
        batch--;
      }
      enter(program.batchSlot[batch], program.batchSlot[end], uses, planned);
      for (int b = batch; b < end; b++) {
        if (program.batchShape[b] >= Schedule.FUNCTION) {
          planned.add(
              new Run(0, program.functionOf(b), program.batchSlot[b], program.batchSlot[b + 1]));
        }
      }
    }
    enter(1, program.stageSlot(stage), uses, planned);
    return planned.toArray(new Run[0]);
  }

  /** Makes the entries of some slots, sorted by their number of terms. */
  private void enter(int from, int to, int[] uses, List<Run> planned) {
    int[] next = new int[LONG + 1];
    for (int i = from; i < to; i++) {
      next[Math.min(uses[i], LONG)]++;
    }
    int start = entries;
    for (int terms = 1; terms <= LONG; terms++) {
      int count = next[terms];
      if (count > 0) {
        planned.add(new Run(terms, null, entries, entries + count));
      }
      next[terms] = entries;
      entries += count;
    }
    for (int i = from; i < to; i++) {
      if (uses[i] > 0) {
        slot[next[Math.min(uses[i], LONG)]++] = i;
      }
    }
    for (int e = start; e < entries; e++) {
      first[e + 1] = first[e] + uses[slot[e]];
    }
  }

  private void fill(int stage, boolean[] moved, int[] next) {
    for (int i = program.stageSlot(stage); i < next.length; i++) {
      for (int k = program.first[i]; k < program.first[i + 1]; k++) {
        int a = program.left[k];
        int b = program.right[k];
        if (moved[a]) {
          put(next[a]++, a == b ? 2 * program.factor[k] : program.factor[k], i, b);
        }
        if (moved[b] && a != b) {
          put(next[b]++, program.factor[k], i, a);
        }
      }
    }
  }

  private void put(int term, double number, int userSlot, int otherSlot) {
    factor[term] = number;
    user[term] = userSlot;
    other[term] = otherSlot;
  }

  void run(double[] v, double[] bar, int from, int to) {
    for (int stage = from; stage >= to; stage--) {
      for (Run run : runs[stage]) {
        switch (run.terms) {
          case 0 -> slopes(requireNonNull(run.function), v, bar, run.from, run.to);
          case 1 -> oneTerm(v, bar, run.from, run.to);
          case 2 -> twoTerms(v, bar, run.from, run.to);
          case SHORT -> threeTerms(v, bar, run.from, run.to);
          default -> longSums(v, bar, run.from, run.to);
        }
      }
    }
  }

  private void slopes(Unary function, double[] v, double[] bar, int from, int to) {
    int[] argument = program.left;
    for (int i = from, k = program.first[from]; i < to; i++, k++) {
      if (bar[i] != 0) {
        bar[i] *= function == Unary.EXP ? v[i] : function.slope(v[argument[k]], v[i]);
      }
    }
  }

  private void oneTerm(double[] v, double[] bar, int from, int to) {
    double[] f = factor;
    int[] a = user;
    int[] b = other;
    int[] into = slot;
    for (int e = from, k = first[from]; e < to; e++, k++) {
      bar[into[e]] += f[k] * bar[a[k]] * v[b[k]];
    }
  }

  private void twoTerms(double[] v, double[] bar, int from, int to) {
    double[] f = factor;
    int[] a = user;
    int[] b = other;
    int[] into = slot;
    for (int e = from, k = first[from]; e < to; e++, k += 2) {
      bar[into[e]] += f[k] * bar[a[k]] * v[b[k]] + f[k + 1] * bar[a[k + 1]] * v[b[k + 1]];
    }
  }

  private void threeTerms(double[] v, double[] bar, int from, int to) {
    double[] f = factor;
    int[] a = user;
    int[] b = other;
    int[] into = slot;
    for (int e = from, k = first[from]; e < to; e++, k += 3) {
      bar[into[e]] +=
          f[k] * bar[a[k]] * v[b[k]]
              + f[k + 1] * bar[a[k + 1]] * v[b[k + 1]]
              + f[k + 2] * bar[a[k + 2]] * v[b[k + 2]];
    }
  }

  private void longSums(double[] v, double[] bar, int from, int to) {
    double[] f = factor;
    int[] a = user;
    int[] b = other;
    for (int e = from, k = first[from]; e < to; e++) {
      double sum = 0;
      for (int end = first[e + 1]; k < end; k++) {
        sum += f[k] * bar[a[k]] * v[b[k]];
      }
      bar[slot[e]] += sum;
    }
  }
}
