package hybrid.core.internal.cli;

import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.Locale;
import java.util.Optional;

/** The evidence for each option of a grid, as a short table for the terminal. */
final class SlotSummary {
  private SlotSummary() {}

  static Optional<String> of(Results run) {
    return run.table("slot-evidence.csv")
        .map(
            table ->
                "Each option against the best of its slot, with the other slots equal (medians, and"
                    + " 0 is best)\n"
                    + "The stock ratio is the last SSB, or else biomass, over that of the slot's"
                    + " first option.\n"
                    + Headings.layOut(brief(table)));
  }

  private static Table brief(Table evidence) {
    Table table =
        new Table(
            "slot",
            "option",
            "converged",
            "bestAic",
            "deltaAic",
            "range",
            "aicAgainst",
            "logScoreLoss",
            "extraRho",
            "stockRatio");
    for (Table.Row row : evidence.rows()) {
      boolean ranked = !row.is("aicSets", "");
      table.add(
          row.text("slot"),
          row.text("option"),
          row.text("converged") + " of " + row.text("variants"),
          ranked ? row.text("aicBest") + " of " + row.text("aicSets") : null,
          row.number("aicMedian"),
          ranked
              ? String.format(
                  Locale.ROOT, "%.1f to %.1f", row.number("aicMin"), row.number("aicMax"))
              : null,
          row.text("aicAgainst"),
          row.number("logScoreMedian"),
          row.number("rhoMedian"),
          row.number("stockRatio"));
    }
    return table;
  }
}
