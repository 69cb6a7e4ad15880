/* Estimates over time, for the views that show them. */
import * as Charts from "../charts.js";
import * as Store from "../store.js";

/** One reported series in every variant, and the ensemble. */
export function chart(quantity, { log, intervals, ensemble }) {
  const series = Store.shown().map((v) => ({
    ...v,
    points: Charts.points(
      Store.where(v.rows("estimates.csv"), { quantity }),
      "year",
      "estimate",
      intervals,
    ),
  }));
  const mixtures = Store.groups(
    ensemble ? Store.where(Store.rows("ensemble.csv"), { quantity }) : [],
    "ensemble",
  ).map(([label, rows], i) => ({
    name: `Ensemble of ${label}`,
    colour: Charts.INK,
    dash: i ? "dashed" : "solid",
    width: 2.6,
    onTop: true,
    points: Charts.points(rows, "year", "estimate", true),
  }));
  return Charts.xy({
    title: Store.name(quantity),
    y: Store.axis(quantity),
    log,
    series: [...series, ...mixtures],
  });
}
