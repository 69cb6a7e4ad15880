import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export default {
  id: "self-test",
  title: "Self-test",
  lead:
    "Each model refitted to data simulated from itself. Its errors should centre on zero, and" +
    " its 95% intervals should hold the truth 95 times in 100.",
  exists: () => Store.any("self-test.csv"),
  draw(controls) {
    const quantity = controls.quantity("self-test-years.csv");
    const series = (column, band) =>
      Store.shown("self-test-years.csv").map((v) => ({
        ...v,
        points: Charts.points(
          Store.where(v.rows("self-test-years.csv"), { quantity }),
          "year",
          column,
          band,
        ),
      }));
    return [
      Charts.xy({
        title: "Error, with the range of 95% of the replicates",
        y: "log(estimate / truth)",
        yGuide: 0,
        series: series("bias", Store.shown().length <= 6),
      }),
      Charts.xy({
        title: "Coverage",
        y: "Share of replicates",
        yGuide: 0.95,
        series: series("coverage"),
      }),
      Ui.table("Summary", Store.stacked("self-test.csv"), [
        Ui.VARIANT,
        Ui.QUANTITY,
        ["Bias", "bias", { decimals: 3, flag: (bias, row) => Math.abs(bias) > 3 * row.biasSe }],
        ["Its error", "biasSe", { decimals: 3 }],
        ["Coverage", "coverage", { decimals: 2 }],
        ["Replicates", "replicates"],
      ]),
    ];
  },
};
