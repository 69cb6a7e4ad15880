import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";

export default {
  id: "parameters",
  title: "Parameters",
  lead:
    "Estimates on the natural scale. A spec can start, fix or give a prior to any of these " +
    "names.",
  exists: () => Store.any("parameters.csv"),
  draw: () =>
    Store.shown("parameters.csv").map((v) =>
      Ui.table(
        v.name,
        v.rows("parameters.csv"),
        [
          ["Parameter", "parameter"],
          ["Estimate", "estimate"],
          Ui.interval("95% interval"),
          [
            "Status",
            (row) => (row.status === "estimated" ? null : row.status),
            { flag: (status) => status !== "fixed" },
          ],
        ],
        { size: Comparison.size("parameters.csv") },
      ),
    ),
};
