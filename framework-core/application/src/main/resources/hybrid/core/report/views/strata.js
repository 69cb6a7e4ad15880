import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export default {
  id: "strata",
  title: "Strata",
  lead: "Each stratum's estimate and its share of the total, with 95% intervals.",
  exists: () => Store.any("strata.csv"),
  draw(controls) {
    const quantity = controls.quantity("strata.csv");
    const rows = Store.stacked("strata.csv");
    const last = rows.reduce((year, row) => Math.max(year, row.year), 0);
    return [
      ...Store.groups(Store.where(rows, { quantity }), "stratum").map(([title, list]) =>
        Charts.xy({
          title,
          size: "small",
          y: Store.axis(quantity),
          series: Store.groups(list, "variant").map(([v, own]) => ({
            ...v,
            points: Charts.points(own, "year", "estimate", true),
          })),
        }),
      ),
      Ui.table(`Apportionment in ${last}`, Store.where(rows, { quantity: "share", year: last }), [
        Ui.VARIANT,
        ["Stratum", "stratum"],
        ["Share", "estimate"],
        Ui.interval("95% interval"),
      ]),
    ];
  },
};
