import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export default {
  id: "jitter",
  title: "Jitter",
  lead: "Searches from scattered starts. A point under zero is a better optimum than the fit's.",
  exists: () => Store.any("jitter.csv"),
  draw: () => [
    Charts.xy({
      title: "Where each search ended",
      size: "wide",
      x: "Start",
      y: "nll less the fit's",
      yGuide: 0,
      series: Store.shown("jitter.csv").map((v) => ({
        ...v,
        kind: "circle",
        size: 8,
        points: v
          .rows("jitter.csv")
          .map((row) => ({
            x: row.start,
            y: row.difference === null ? null : Number(row.difference.toFixed(3)),
          })),
      })),
    }),
    Ui.table("Outcomes", Store.shown("jitter.csv"), [
      ["Variant", (v) => v],
      ...["same", "worse", "better", "not converged"].map((outcome) => [
        outcome,
        (v) => Store.where(v.rows("jitter.csv"), { outcome }).length,
        { flag: (count) => outcome === "better" && count > 0 },
      ]),
    ]),
  ],
};
