package hybrid.core.internal.advice;

import hybrid.core.internal.results.Table;
import java.util.List;
import java.util.stream.Stream;

/** What each variant's advice does if another variant is true. */
final class DecisionTable {
  private static final List<String> COPIED =
      List.of(
          "year",
          "catch",
          "fbar",
          "ssb",
          "biomass",
          "pUnderLimit",
          "pTargetMissed",
          "limitName",
          "limit");

  private DecisionTable() {}

  /** Joins the variants' catch options, in each of which a scenario is one variant's advice. */
  static Table of(List<String> variants, List<Table> byTruth, String scenario) {
    Table decisions =
        new Table(
            Stream.concat(Stream.of("advice", "truth", "scenario"), COPIED.stream()).toList());
    for (int k = 0; k < variants.size(); k++) {
      for (var advised : byTruth.get(k).groups(row -> row.text("scenario")).entrySet()) {
        for (Table.Row row : advised.getValue().subList(1, advised.getValue().size())) {
          decisions.add(
              Stream.concat(
                      Stream.of(advised.getKey(), variants.get(k), scenario),
                      COPIED.stream().map(row::cell))
                  .toArray());
        }
      }
    }
    return decisions;
  }
}
