import * as Charts from "../charts.js";
import * as Ages from "../shared/ages.js";
import * as Store from "../store.js";

export default {
  id: "ages",
  title: "By age",
  lead:
    "Numbers and rates in one year by age, and at one age by year. Selectivity is F over its " +
    "highest value that year.",
  exists: () => Store.any("at-age.csv"),
  draw(controls) {
    const groups = Store.distinct(
      Store.all("at-age.csv").filter((row) => row.year !== null),
      "group",
    );
    const group = controls.choose(Store.any("fleets.csv") ? "Fleet" : "Group", groups.sort(), {
      text: (each) => each || "All together",
    });
    const tables = Store.shown("at-age.csv").map((v) => [v, Ages.rows(v, group)]);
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
        title: group ? `${title}, ${group}` : title,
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
      chart(quantity, `${Store.name(quantity)} in ${year}`, "Age", { year }),
      chart(quantity, `${Store.name(quantity)} at age ${age}`, "Year", { age }),
    ]);
  },
};
