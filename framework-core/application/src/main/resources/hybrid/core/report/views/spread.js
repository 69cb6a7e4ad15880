import * as Charts from "../charts.js";
import * as Store from "../store.js";

export default {
  id: "spread",
  title: "Structural uncertainty",
  lead:
    "How much the choice of model matters. These figures hold for all converged variants, " +
    "whichever are shown.",
  exists: () => Store.has("spread.csv") || Store.has("ensemble.csv"),
  draw: () => [
    ...Store.groups(Store.rows("spread.csv"), "quantity").map(([quantity, rows]) =>
      Charts.bars({
        title: `What drives ${Store.name(quantity)} in ${rows[0].year}`,
        size: "small",
        y: "Share of variance",
        labels: rows.map((row) => row.slot),
        series: [
          { name: "Share", quiet: true, colour: "#0b5c8a", values: rows.map((row) => row.share) },
        ],
      }),
    ),
    ...Store.groups(
      Store.rows("ensemble.csv"),
      (row) => `${Store.name(row.quantity)}, ${row.ensemble}`,
    ).map(([title, rows]) =>
      Charts.xy({
        title,
        size: "small",
        y: "Structural share of variance",
        series: [
          {
            name: "Structural share",
            quiet: true,
            colour: Charts.INK,
            points: Charts.points(rows, "year", "structuralShare"),
          },
        ],
      }),
    ),
  ],
};
