import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export default {
  id: "catchability",
  title: "Catchability",
  lead: "Each survey's value per unit of stock, and any other constant that a plugin reports.",
  exists: () =>
    Store.any("constants.csv") ||
    Store.variants.some(
      (v) => v.fit.converged && v.rows("at-age.csv").some((row) => row.year === null),
    ),
  draw(controls) {
    const intervals = controls.check("Intervals", Store.shown().length <= 3);
    const rows = Store.shown("at-age.csv").flatMap((v) =>
      Store.where(v.rows("at-age.csv"), { year: null }).map((row) => ({ variant: v, ...row })),
    );
    return [
      ...Store.groups(
        rows,
        (row) =>
          `${row.source.replace(/^surveys\./, "")}: ${row.quantity}` +
          (row.group && `, ${row.group}`),
      ).map(([title, list]) =>
        Charts.xy({
          title,
          x: "Age",
          y: list[0].quantity,
          series: Store.groups(list, "variant").map(([v, own]) => ({
            ...v,
            points: Charts.points(own, "age", "estimate", intervals),
          })),
        }),
      ),
      Ui.table("Without ages", Store.stacked("constants.csv"), [
        Ui.VARIANT,
        ["Source", "source"],
        ["Quantity", "quantity"],
        ["Group", "group"],
        ["Estimate", "estimate"],
        Ui.interval("95% interval"),
      ]),
    ];
  },
};
