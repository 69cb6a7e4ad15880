package hybrid.plugins.formats;

import hybrid.api.data.Notes;
import hybrid.api.data.Span;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The settings after the data of an ASAP3 file that say how much each observation counts.
 *
 * @param weights the lambda of each index, and then of each fleet's total catch
 * @param cvs those of the total catch and then of the discards, each by year and then by fleet
 * @param sampleSizes those of the catch and then of the discards, each by year and then by fleet
 */
record AsapSettings(
    Span years, int fleets, List<Double> weights, List<Double> cvs, List<Double> sampleSizes) {
  private static final int PHASES = 8;

  static AsapSettings read(AsapStream in, Span years, int fleets, int indices, Reading into) {
    int cells = years.size() * fleets;
    if (in.remaining() < PHASES + years.size() + indices + 2L * fleets + 4L * cells) {
      List<Double> unknown = Collections.nCopies(2 * cells, Double.NaN);
      into.notes.add(
          Notes.warning(
              "the file ends before the sample sizes of the catch, so every age composition of the"
                  + " catch is taken as real"));
      return new AsapSettings(
          years, fleets, Collections.nCopies(indices + fleets, 1.0), unknown, unknown);
    }
    in.skip((long) PHASES + years.size());
    List<Double> weights = take(in, indices + fleets);
    in.skip(fleets);
    return new AsapSettings(years, fleets, weights, take(in, 2 * cells), take(in, 2 * cells));
  }

  private static List<Double> take(AsapStream in, int count) {
    return Arrays.stream(in.numbers(count)).boxed().toList();
  }

  double indexWeight(int index) {
    return weights.get(index);
  }

  double catchWeight(int fleet) {
    return weights.get(weights.size() - fleets + fleet);
  }

  double cv(boolean discards, int fleet, int year) {
    return cvs.get(position(discards, fleet, year));
  }

  double sampleSize(boolean discards, int fleet, int year) {
    return sampleSizes.get(position(discards, fleet, year));
  }

  /** In a file that ends before its CVs and sample sizes, every composition counts as real. */
  boolean isSampled(boolean discards, int fleet, int year) {
    double size = sampleSize(discards, fleet, year);
    return size > 0 || cvs.stream().allMatch(cv -> cv.isNaN());
  }

  private int position(boolean discards, int fleet, int year) {
    return ((discards ? years.size() : 0) + year - years.first()) * fleets + fleet;
  }
}
