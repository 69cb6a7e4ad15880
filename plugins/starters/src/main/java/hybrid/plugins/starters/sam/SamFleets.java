package hybrid.plugins.starters.sam;

import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Which row of a SAM configuration is which fleet. The file does not say: catch fleets come first
 * and have states of F, and the surveys follow in the order of the data.
 *
 * @param surveys the row of each survey
 * @param sums the sums of fleets, by their rows, which follow the surveys
 */
record SamFleets(
    int count, int catches, List<Integer> surveys, SortedMap<Integer, FleetData> sums) {
  static final String TAGS = "tags";

  static SamFleets of(SamFile sam, Span ages, DataSet data) {
    List<List<Integer>> states = sam.matrix("keyLogFsta", ages.size());
    int count = states.size();
    int catches = (int) states.stream().takeWhile(SamFleets::hasKey).count();
    if (catches == 0) {
      throw sam.refuse("keyLogFsta", "the first row has no key, so nothing is fished.");
    }
    List<Integer> rows = new ArrayList<>(IntStream.range(catches, count).boxed().toList());
    if (rows.size() > data.surveys().size()) {
      // Sums of fleets and tags have no catchability, and no sd of their own.
      List<List<Integer>> q = sam.matrix("keyLogFpar", count, ages.size());
      List<List<Integer>> sd = sam.matrix("keyVarObs", count, ages.size());
      rows.removeIf(
          row ->
              sam.word("obsCorStruct", row, "ID").equals("NA")
                  || (!hasKey(q.get(row))
                      && !hasKey(sd.get(row))
                      && List.of("-1", "NA").contains(sam.word("keyBiomassTreat", row, "-1"))));
    }
    if (rows.size() != data.surveys().size()) {
      throw sam.refuse(
          "keyLogFsta",
          "the configuration has rows for "
              + rows.size()
              + " surveys, and the data have "
              + data.surveys().size()
              + ".");
    }
    long fishing =
        Math.max(1, data.fleets().stream().filter(fleet -> fleet.sumOf().isEmpty()).count());
    if (catches > 1 && catches != fishing) {
      throw sam.refuse(
          "keyLogFsta",
          "the configuration has "
              + catches
              + " catch fleets, and the data have "
              + fishing
              + ". Each needs a file, as cn_00001.dat is the first's.");
    }
    Iterator<FleetData> given =
        data.fleets().stream()
            .filter(fleet -> !fleet.sumOf().isEmpty() && catches == fishing)
            .iterator();
    SortedMap<Integer, FleetData> sums = new TreeMap<>();
    for (int row = catches; row < count && given.hasNext(); row++) {
      if (!rows.contains(row)) {
        sums.put(row, given.next());
      }
    }
    return new SamFleets(count, catches, rows, sums);
  }

  /** Returns the number of rows that are no catch fleet, survey or sum of fleets. */
  int others() {
    return count - catches - surveys.size() - sums.size();
  }

  private static boolean hasKey(List<Integer> row) {
    return row.stream().anyMatch(key -> key >= 0);
  }
}
