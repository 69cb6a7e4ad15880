import * as Charts from "../charts.js";
import * as Store from "../store.js";

/** A survey's values with the 95% intervals of their CVs. */
const surveyPoints = (rows) =>
  rows.map((row) => {
    const spread =
      row.cv > 0 && row.value > 0 ? Math.exp(1.96 * Math.sqrt(Math.log1p(row.cv ** 2))) : NaN;
    return { x: row.year, y: row.value, lo: row.value / spread, hi: row.value * spread };
  });

/** The survey values that measure the biomass itself, since no q is estimated for them. */
const absolute = (v) =>
  Store.where(v.rows("data.csv"), { kind: "index" }).filter(
    (row) => !v.rows("constants.csv").some((q) => q.source === `surveys.${row.source}`),
  );

export default {
  id: "smooth",
  title: "Survey smooth",
  lead:
    "The surveys with the 95% intervals of their CVs, and each variant's biomass with its " +
    "band. A survey whose q is estimated is under Fits.",
  exists: () =>
    Store.variants.some((v) => v.fit.converged && !v.has("at-age.csv") && absolute(v).length > 0),
  draw(controls) {
    const log = controls.scale();
    const variants = Store.shown("data.csv").filter((v) => !v.has("at-age.csv"));
    const rows = Store.groups(
      variants.flatMap(absolute),
      (row) => `${row.source} ${row.stratum} ${row.year}`,
    ).map(([, list]) => list[0]);
    const strata = Store.distinct(rows, "stratum");
    const symbols = ["circle", "diamond", "rect", "triangle"];
    const chart = (title, size, observed, estimates) =>
      Charts.xy({
        title,
        size,
        log,
        y: Store.axis("biomass"),
        height: size === "wide" && 400,
        series: [
          ...Store.groups(observed, "source").map(([name, list], i) => ({
            name,
            kind: symbols[i % 4],
            size: 6,
            colour: "#4a5561",
            quiet: size === "small",
            points: surveyPoints(list),
          })),
          ...variants.map((v) => ({
            ...v,
            points: Charts.points(estimates(v), "year", "estimate", !v.fit.spec.estimator),
          })),
        ],
      });
    const totals = Store.groups(rows, (row) => `${row.source} ${row.year}`)
      .map(([, list]) => list)
      .filter((list) => list.length === strata.length || list[0].stratum === "")
      .map((list) => {
        const value = list.reduce((sum, row) => sum + row.value, 0);
        return {
          ...list[0],
          value,
          cv: Math.hypot(...list.map((row) => row.cv * row.value)) / value,
        };
      });
    return [
      chart("Total biomass", "wide", totals, (v) =>
        Store.where(v.rows("estimates.csv"), { quantity: "biomass" }),
      ),
      ...(strata.length > 1 ? strata : []).map((stratum) =>
        chart(stratum, "small", Store.where(rows, { stratum }), (v) =>
          Store.where(v.rows("strata.csv"), { stratum, quantity: "biomass" }),
        ),
      ),
    ];
  },
};
