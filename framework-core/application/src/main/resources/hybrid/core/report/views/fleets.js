import * as Charts from "../charts.js";
import * as Ages from "../shared/ages.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

/** Adds to a variant's rows each fleet's share of the year's catch. */
function withShares(rows) {
  const shares = Store.groups(Store.where(rows, { quantity: "catch" }), "year").flatMap(
    ([year, list]) => {
      const total = list.reduce((sum, row) => sum + row.estimate, 0);
      return list.map(({ fleet, estimate }) => ({
        quantity: "Share of the catch",
        fleet,
        year,
        estimate: total > 0 ? estimate / total : null,
      }));
    },
  );
  return [...rows, ...shares];
}

export default {
  id: "fleets",
  title: "Fleets",
  lead:
    "What each fleet took and the mortality that it caused, with 95% intervals. " +
    "A fleet's selectivity is its F over its highest F that year.",
  exists: () => Store.any("fleets.csv"),
  draw(controls) {
    const variants = Store.shown("fleets.csv");
    const chosen = controls.choose("Variant", Store.distinct(variants, "name"));
    const variant = variants.find((v) => v.name === chosen);
    if (!variant) return [];
    const rows = withShares(variant.rows("fleets.csv"));
    const year = controls.choose(
      "Year",
      Store.distinct(rows, "year").sort((a, b) => b - a),
    );
    const intervals = controls.check("Intervals", true);
    const fleets = Store.distinct(rows, "fleet").map((name, i) => ({ name, ...Store.style(i) }));
    const quantities = Store.distinct(rows, "quantity");
    const note = Store.variants.length > 1 && variant.name;
    const byYear = (quantity) =>
      Charts.xy({
        title: Store.name(quantity),
        note,
        y: Store.axis(quantity),
        series: fleets.map((fleet) => ({
          ...fleet,
          points: Charts.points(
            Store.where(rows, { quantity, fleet: fleet.name }),
            "year",
            "estimate",
            intervals,
          ),
        })),
      });
    const byAge = (quantity) =>
      Charts.xy({
        title: `${quantity} in ${year}`,
        note,
        x: "Age",
        y: Store.axis(quantity),
        series: fleets.map((fleet) => ({
          ...fleet,
          points: Charts.points(
            Store.where(Ages.rows(variant, fleet.name), { quantity, year }),
            "age",
            "estimate",
            intervals,
          ),
        })),
      });
    const column = (quantity) => [
      Store.name(quantity),
      (fleet) => Store.where(rows, { quantity, year, fleet: fleet.name })[0]?.estimate,
    ];
    return [
      ...quantities.map(byYear),
      byAge("F"),
      byAge("Selectivity"),
      Ui.table(
        `The fleets in ${year}`,
        fleets,
        [["Fleet", (fleet) => fleet], ...quantities.map(column)],
        { note },
      ),
    ];
  },
};
