package hybrid.core.internal.loop.truth;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * How often a source has been observed of late.
 *
 * @param last the last year in which it was
 * @param every the median of its last five intervals
 */
record Cadence(int last, int every) {
  /** The number of occasions that count as recent. */
  static final int RECENT = 5;

  /** Takes the years of a source that has at least one. */
  static Cadence of(Collection<Integer> years) {
    List<Integer> seen = List.copyOf(new TreeSet<>(years).descendingSet());
    int[] gaps =
        IntStream.range(1, Math.min(seen.size(), RECENT + 1))
            .map(k -> seen.get(k - 1) - seen.get(k))
            .sorted()
            .toArray();
    return new Cadence(seen.get(0), gaps.length == 0 ? 1 : gaps[(gaps.length - 1) / 2]);
  }

  /** Returns whether nothing that was due before a year is missing. */
  boolean runsIn(int year) {
    return last + every >= year;
  }

  /** Returns whether a later year has an observation. */
  boolean isDue(int year) {
    return year > last && (year - last) % every == 0;
  }

  String inWords() {
    return every == 1 ? "each year" : "every " + every + " years";
  }
}
