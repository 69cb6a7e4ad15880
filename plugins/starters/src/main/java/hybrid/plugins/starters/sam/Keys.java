package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.sam.SamFile.NONE;

import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A key for each age. Ages with the same key share a parameter, and a negative key means none. */
record Keys(Span ages, List<Integer> keys) {
  static Keys of(Span ages, IntUnaryOperator keyOfAge) {
    return new Keys(ages, ages.toList().stream().map(keyOfAge::applyAsInt).toList());
  }

  int at(int age) {
    return ages.contains(age) ? Math.max(NONE, keys.get(age - ages.first())) : NONE;
  }

  /** Returns these keys at some ages, and none at the others. */
  Keys where(IntPredicate kept) {
    return of(ages, age -> kept.test(age) ? at(age) : NONE);
  }

  boolean isEmpty() {
    return runs().isEmpty();
  }

  /** Returns the ranges of neighbouring ages that have the same key. */
  List<Span> runs() {
    List<Span> runs = new ArrayList<>();
    int first = ages.first();
    for (int age : ages) {
      if (age == ages.last() || at(age + 1) != at(age)) {
        if (at(age) >= 0) {
          runs.add(new Span(first, age));
        }
        first = age + 1;
      }
    }
    return runs;
  }

  /** Returns the runs as a spec writes them. */
  List<String> groups() {
    return runs().stream().map(Span::toString).toList();
  }
}
