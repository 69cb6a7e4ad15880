import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Trends from "../shared/trends.js";

function stockRecruit() {
  return Charts.xy({
    title: "Stock and recruitment",
    x: Store.axis("ssb"),
    y: Store.axis("recruitment"),
    fromZero: true,
    series: Store.shown("at-age.csv").map((v) => {
      const lag = Store.where(v.rows("at-age.csv"), { quantity: "N" })[0]?.age;
      const ssb = new Map(
        Store.where(v.rows("estimates.csv"), { quantity: "ssb" }).map((row) => [
          row.year,
          row.estimate,
        ]),
      );
      return {
        ...v,
        kind: "circle",
        points: Store.where(v.rows("estimates.csv"), { quantity: "recruitment" }).map((row) => ({
          x: ssb.get(row.year - lag),
          y: row.estimate,
          label: `year class ${row.year - lag}`,
        })),
      };
    }),
  });
}

export default {
  id: "trends",
  title: "Trends",
  lead:
    "Estimates by year, with 95% intervals. The ensemble's interval includes the disagreement" +
    " between its variants.",
  exists: () => Store.any("estimates.csv"),
  draw(controls) {
    const options = {
      intervals: controls.check("Intervals", Store.shown().length <= 6),
      log: controls.scale(),
      ensemble: Store.has("ensemble.csv") && controls.check("Ensemble", true),
    };
    return [
      ...Store.distinct(Store.all("estimates.csv"), "quantity").map((quantity) =>
        Trends.chart(quantity, options),
      ),
      stockRecruit(),
    ];
  },
};
