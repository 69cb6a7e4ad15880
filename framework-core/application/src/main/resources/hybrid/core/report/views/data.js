import * as Charts from "../charts.js";
import * as Observations from "../shared/observations.js";
import * as Store from "../store.js";

/** A variant's data by source, with the tables and covariates that only its predictions list. */
function sources(variant) {
  const given = new Map(Store.groups(variant.rows("data.csv"), Observations.source));
  const fitted = Store.groups(
    variant.rows("predictions.csv").filter(Observations.anyScale),
    Observations.source,
  );
  return [...given, ...fitted.filter(([name]) => !given.has(name))];
}

function cells([y, rows]) {
  const years = Store.groups(rows, "year").map(([x, list]) =>
    Observations.anyScale(list[0])
      ? { x, y, value: list.length, label: " values" }
      : {
          x,
          y,
          value: list.filter((row) => row.value > 0).length,
          label: ` positive of ${list.length} values`,
        },
  );
  const most = Math.max(1, ...years.map((cell) => cell.value));
  return years.map((cell) => ({ ...cell, shade: cell.value / most }));
}

export default {
  id: "data",
  title: "Data",
  lead:
    "The observations as they were read and cut. A paler cell has fewer values than that " +
    "source's fullest year. Of catches and surveys, only the positive values count.",
  exists: () => Store.any("data.csv"),
  draw() {
    const alike = Store.groups(Store.shown("data.csv"), (v) =>
      JSON.stringify([
        v.fit.dataChecksums,
        v.fit.firstYear,
        sources(v).map(([name, rows]) => [name, rows.length]),
      ]),
    );
    return alike.map(([, variants]) => {
      const list = sources(variants[0]);
      return Charts.heat({
        title:
          alike.length > 1 ? `Coverage in ${variants.map((v) => v.name).join("; ")}` : "Coverage",
        size: "wide",
        cells: list.flatMap(cells),
        labels: list.map(([name]) => name).reverse(),
        height: 70 + 30 * list.length,
      });
    });
  },
};
