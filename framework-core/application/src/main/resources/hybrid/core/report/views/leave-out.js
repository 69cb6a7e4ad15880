import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";

export default {
  id: "leave-out",
  title: "Leave-out",
  lead:
    "The fit without each survey in turn. A line that leaves the band shows a survey that " +
    "disagrees with the other data.",
  exists: () => Store.variants.some((v) => v.rows("leave-out-summary.csv").length > 0),
  draw(controls) {
    const quantity = controls.quantity("estimates.csv");
    const dashes = ["solid", "dashed", "dotted"];
    return [
      ...Store.shown("leave-out.csv").map((v) =>
        Charts.xy({
          title: v.name,
          size: Comparison.size("leave-out.csv"),
          y: Store.axis(quantity),
          series: [
            {
              ...v,
              width: 2.6,
              points: Charts.points(
                Store.where(v.rows("estimates.csv"), { quantity }),
                "year",
                "estimate",
                true,
              ),
            },
            ...Store.groups(Store.where(v.rows("leave-out.csv"), { quantity }), "without").map(
              ([name, rows], i) => ({
                name: `No ${name}`,
                colour: i < 3 ? Charts.INK : "#8b97a3",
                dash: dashes[i % 3],
                width: 1.1,
                points: Charts.points(rows, "year", "estimate"),
              }),
            ),
          ],
        }),
      ),
      Ui.table(
        "Change in the last year",
        Store.stacked("leave-out-summary.csv").filter(
          (row) => row.quantity === quantity || !row.converged,
        ),
        [
          Ui.VARIANT,
          ["Without", "without"],
          ["Estimate", "estimate"],
          ["Change (%)", (row) => row.change && 100 * row.change, { decimals: 1 }],
          ["Failed", (row) => (row.converged ? null : row.note)],
        ],
      ),
    ];
  },
};
