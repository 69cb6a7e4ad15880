import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";

export default {
  id: "retro",
  title: "Retrospective",
  lead:
    "Each grey line is the fit with its last years removed. Mohn's rho is the mean relative " +
    "distance of their ends from the full fit.",
  exists: () => Store.any("retro.csv"),
  draw(controls) {
    const quantity = controls.quantity("retro.csv");
    const recent = controls.check("Recent years", true);
    const charts = Store.shown("retro.csv").map((v) => {
      const mohn = Store.where(v.rows("mohn.csv"), { quantity })[0];
      const peels = Store.groups(
        Store.where(v.rows("retro.csv"), { quantity }).filter(
          (row) => !recent || row.year > v.fit.lastYear - 20,
        ),
        "peel",
      );
      return (
        mohn &&
        Charts.xy({
          title: v.name,
          size: Comparison.size("retro.csv"),
          y: Store.axis(quantity),
          note:
            `rho ${mohn.rho?.toFixed(3) ?? "is not known"}` +
            (mohn.lower === null
              ? ""
              : ` (95%: ${mohn.lower.toFixed(3)} to ${mohn.upper.toFixed(3)})`) +
            `, from ${mohn.peels} peels`,
          series: [
            ...peels.map(([peel, rows]) =>
              peel === 0
                ? {
                    ...v,
                    width: 2.4,
                    onTop: true,
                    points: Charts.points(rows, "year", "estimate", true),
                  }
                : {
                    name: `Peel ${peel}`,
                    quiet: true,
                    colour: "#7c8996",
                    width: 1.1,
                    points: Charts.points(rows, "year", "estimate"),
                  },
            ),
            {
              name: "End of a peel",
              kind: "circle",
              colour: "#4a5561",
              points: Charts.points(
                peels.slice(1).map(([, rows]) => rows.at(-1)),
                "year",
                "estimate",
              ),
            },
            {
              name: "Rho-adjusted",
              kind: "diamond",
              size: 10,
              colour: Charts.INK,
              onTop: true,
              points: [{ x: mohn.year, y: mohn.adjusted }],
            },
          ],
        })
      );
    });
    return [
      ...charts,
      Ui.table(
        "Mohn's rho",
        Store.stacked("mohn.csv").filter(
          (row) => Store.variants.length === 1 || row.quantity === quantity,
        ),
        [
          Ui.VARIANT,
          Ui.QUANTITY,
          ["Rho", "rho", { decimals: 3 }],
          Ui.interval("95% interval"),
          ["Sum", "sum", { decimals: 3 }],
          ["Peels", "peels"],
          ["Estimate", "estimate"],
          ["Adjusted", "adjusted"],
        ],
      ),
      Ui.table(
        "Peels that failed or dropped something",
        Store.stacked("peels.csv").filter((row) => row.note),
        [Ui.VARIANT, ["Peel", "peel"], ["Converged", "converged"], ["Note", "note"]],
      ),
    ];
  },
};
