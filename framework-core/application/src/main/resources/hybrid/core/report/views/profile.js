import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";

export default {
  id: "profile",
  title: "Profiles",
  lead:
    "The rise in nll, part by part, with one parameter held. The total crosses 1.92 at the " +
    "ends of the 95% interval.",
  exists: () => Store.any("profile.csv"),
  draw(controls) {
    const parameter = controls.choose(
      "Parameter",
      Store.distinct(Store.all("profile.csv"), "parameter"),
    );
    const parts = Store.distinct(Store.all("profile.csv"), "component");
    return [
      ...Store.shown("profile.csv").map((v) =>
        Charts.xy({
          title: v.name,
          size: Comparison.size("profile.csv"),
          x: parameter,
          y: "Change in nll",
          yGuide: 1.92,
          series: Store.groups(Store.where(v.rows("profile.csv"), { parameter }), "component").map(
            ([name, rows]) => ({
              name,
              ...(name === "total"
                ? { colour: Charts.INK, width: 3 }
                : { ...Store.style(parts.indexOf(name) - 1), width: 1.3 }),
              points: Charts.points(rows, "value", "difference"),
            }),
          ),
        }),
      ),
      Ui.table("Profile intervals", Store.stacked("profile-intervals.csv"), [
        Ui.VARIANT,
        ["Parameter", "parameter"],
        ["Estimate", "estimate"],
        Ui.interval("95% interval"),
      ]),
    ];
  },
};
