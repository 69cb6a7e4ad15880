import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Observations from "../shared/observations.js";

export default {
  id: "data",
  title: "Data",
  lead:
    "The observations as they were read and cut. A paler cell has fewer positive values than " +
    "that source's fullest year.",
  exists: () => Store.any("data.csv"),
  draw: () =>
    Store.groups(Store.shown("data.csv"), (v) =>
      JSON.stringify([v.fit.dataChecksums, v.rows("data.csv").length, v.fit.firstYear]),
    ).map(([, variants], i, all) => {
      const sources = Store.groups(variants[0].rows("data.csv"), Observations.source);
      const cells = sources.flatMap(([y, rows]) => {
        const years = Store.groups(rows, "year").map(([x, list]) => ({
          x,
          y,
          value: list.filter((row) => row.value > 0).length,
          label: ` positive of ${list.length} values`,
        }));
        const most = Math.max(1, ...years.map((cell) => cell.value));
        return years.map((cell) => ({ ...cell, shade: cell.value / most }));
      });
      return Charts.heat({
        title:
          all.length > 1 ? `Coverage in ${variants.map((v) => v.name).join("; ")}` : "Coverage",
        size: "wide",
        cells,
        labels: sources.map(([name]) => name).reverse(),
        height: 70 + 30 * sources.length,
      });
    }),
};
