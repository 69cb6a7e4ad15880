import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Observations from "../shared/observations.js";

/** Variants that fit the same ages have the same observed proportions, which are drawn once. */
function chart(title, rows, x, size) {
  const key = x.toLowerCase();
  const observed = Store.groups(rows, (row) => `${row[key]} ${row.observed?.toFixed(6)}`);
  return Charts.xy({
    title,
    size,
    x,
    y: "Proportion",
    series: [
      {
        ...Observations.POINTS,
        points: Charts.points(
          observed.map(([, list]) => list[0]),
          key,
          "observed",
        ),
      },
      ...Store.groups(rows, "variant").map(([v, own]) => ({
        ...v,
        points: Charts.points(own, key, "predicted"),
      })),
    ],
  });
}

function differences(rows) {
  const limit = rows.reduce(
    (most, row) => Math.max(most, Math.abs(row.observed - row.predicted)),
    0,
  );
  return Store.groups(rows, "variant").map(([v, own]) =>
    Charts.heat({
      title: "Observed less predicted",
      note: Store.variants.length > 1 && v.name,
      y: "Age",
      labels: Store.distinct(own, "age").sort((a, b) => a - b),
      limit: Number(limit.toPrecision(1)) || 1,
      cells: own.map((row) => ({ x: row.year, y: row.age, value: row.observed - row.predicted })),
    }),
  );
}

export default {
  id: "compositions",
  title: "Compositions",
  lead:
    "Proportions at age. Points are observed, and lines are each variant's prediction. " +
    "All years together are the mean of the years' proportions.",
  exists: () => Store.any("compositions.csv"),
  draw(controls) {
    const source = controls.choose(
      "Data",
      Store.distinct(Store.all("pooled-compositions.csv"), Observations.source),
    );
    const by = controls.choose("Panels", ["Year", "Age"], {
      text: (each) => `One for each ${each.toLowerCase()}`,
    });
    const own = (file) => Store.stacked(file).filter((row) => Observations.source(row) === source);
    const rows = own("compositions.csv");
    return [
      chart("All years together", own("pooled-compositions.csv"), "Age"),
      ...differences(rows),
      ...Store.groups(rows, by.toLowerCase())
        .sort(([a], [b]) => a - b)
        .map(([label, list]) =>
          by === "Year"
            ? chart(String(label), list, "Age", "small")
            : chart(`Age ${label}`, list, "Year", "small"),
        ),
    ];
  },
};
