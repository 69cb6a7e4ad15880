import * as Charts from "../charts.js";
import * as Store from "../store.js";

/** At-age rows, with selectivity as F over its highest value in the year. */
function atAge(variant) {
  const rows = variant.rows("at-age.csv").filter((row) => row.year !== null);
  const peaks = new Map(
    Store.groups(Store.where(rows, { quantity: "F" }), "year").map(([year, list]) => [
      year,
      Math.max(...list.map((row) => row.estimate)),
    ]),
  );
  return [
    ...rows,
    ...Store.where(rows, { quantity: "F" }).map((row) => ({
      ...row,
      quantity: "Selectivity",
      estimate: row.estimate / peaks.get(row.year),
      lower: null,
      upper: null,
    })),
  ];
}

export default {
  id: "ages",
  title: "By age",
  lead:
    "Numbers and rates in one year by age, and at one age by year. Selectivity is F over its " +
    "highest value that year.",
  exists: () => Store.any("at-age.csv"),
  draw(controls) {
    const tables = Store.shown("at-age.csv").map((v) => [v, atAge(v)]);
    const all = tables.flatMap(([, rows]) => rows);
    const [years, ages] = ["year", "age"].map((key) =>
      Store.distinct(all, key).sort((a, b) => b - a),
    );
    const [year, age] = [
      controls.choose("Year", years),
      controls.choose("Age", ages.toReversed(), { first: ages[ages.length >> 1] }),
    ];
    const intervals = controls.check("Intervals", tables.length <= 3);
    const chart = (quantity, title, x, filter) =>
      Charts.xy({
        title,
        x,
        y: Store.axis(quantity),
        series: tables.map(([v, rows]) => ({
          ...v,
          points: Charts.points(
            Store.where(rows, { quantity, ...filter }),
            x.toLowerCase(),
            "estimate",
            intervals,
          ),
        })),
      });
    return Store.distinct(
      [{ quantity: "F" }, { quantity: "Selectivity" }, { quantity: "M" }, ...all],
      "quantity",
    ).flatMap((quantity) => [
      chart(quantity, `${quantity} in ${year}`, "Age", { year }),
      chart(quantity, `${quantity} at age ${age}`, "Year", { age }),
    ]);
  },
};
