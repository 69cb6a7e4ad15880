import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Study from "../shared/study.js";

export default {
  id: "rho",
  title: "Distributions of rho",
  lead: "Mohn's rho over the replicates. Estimators with the same fits share one histogram.",
  exists: () => Store.rows("rho-histogram.csv").length > 0,
  draw(controls) {
    const rows = Store.where(Store.rows("rho-histogram.csv"), {
      quantity: Study.quantity(controls),
    });
    const [low, high] = [Math.min, Math.max].map((pick) =>
      pick(...Store.distinct(rows, (row) => Math.round(100 * row.rho))),
    );
    const width = Math.ceil((high - low + 1) / 30);
    const starts = Array.from(
      { length: Math.floor((high - low) / width) + 1 },
      (_, i) => low + i * width,
    );
    const counts = (own) =>
      starts.map((start) =>
        own
          .filter(
            (row) =>
              Math.round(100 * row.rho) >= start && Math.round(100 * row.rho) < start + width,
          )
          .reduce((sum, row) => sum + row.count, 0),
      );
    return Store.groups(rows, "scenario").map(([title, list]) => {
      const varied = Study.estimators()
        .map((each) => ({ ...each, own: Store.where(list, { estimator: each.name }) }))
        .filter(({ own }) => own.some((row) => row.rho !== 0));
      return Charts.bars({
        title,
        x: "Rho",
        y: "Replicates",
        labels: starts.map((start) => ((start + (width - 1) / 2) / 100).toFixed(2)),
        series: Store.groups(
          varied.map((each) => ({ ...each, values: counts(each.own) })),
          (each) => each.values.join(),
        ).map(([, same]) => same.at(-1)),
      });
    });
  },
};
