import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Observations from "../shared/observations.js";

const Z95 = 1.96;

function observed(rows, intervals) {
  return Store.groups(rows, (row) => `${row.year} ${row.observed}`).map(([, list]) => {
    const { year, observed: y, observationSd: sd } = list[0];
    // An estimated sd differs between variants, and no one bar is then right for all.
    const agreed = intervals && list.every((row) => row.observationSd === sd);
    return { x: year, y, ...(agreed ? { lo: y - Z95 * sd, hi: y + Z95 * sd } : {}) };
  });
}

export default {
  id: "covariates",
  title: "Covariates",
  lead:
    "Covariates that are observed with error. Lines are the estimated true values, and points " +
    "are the observations, both with 95% intervals.",
  exists: () => Store.any("covariate-states.csv"),
  draw(controls) {
    const intervals = controls.check("Intervals", Store.shown("covariate-states.csv").length <= 3);
    return Store.groups(Store.stacked("covariate-states.csv"), "source").map(([name, rows]) =>
      Charts.xy({
        title: name,
        size: "wide",
        y: "Value (data's unit)",
        free: true,
        series: [
          { ...Observations.POINTS, points: observed(rows, intervals) },
          ...Store.groups(rows, "variant").map(([v, own]) => ({
            ...v,
            points: Charts.points(own, "year", "estimate", intervals),
          })),
        ],
      }),
    );
  },
};
