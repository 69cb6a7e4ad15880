import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Study from "../shared/study.js";

export default {
  id: "examples",
  title: "Example runs",
  lead:
    "The simulated truth, and each estimator's last fit with its 95% interval, before any " +
    "averaging or adjustment.",
  exists: () => Store.rows("examples.csv").length > 0,
  draw(controls) {
    const replicate = controls.choose(
      "Replicate",
      Store.distinct(Store.rows("examples.csv"), "replicate"),
    );
    const log = controls.check("Log scale", true);
    const quantity = Store.json("study.json").design.quantities[0].split("/")[0];
    return Store.groups(Store.where(Store.rows("examples.csv"), { replicate }), "scenario").map(
      ([title, rows]) => {
        const fits = Study.estimators().map((each) => ({
          ...each,
          points: Charts.points(
            Store.where(rows, { estimator: each.name }),
            "year",
            "estimate",
            true,
          ),
        }));
        return Charts.xy({
          title,
          log,
          y: Store.axis(quantity),
          series: [
            {
              name: "Truth",
              colour: Charts.INK,
              dash: "dashed",
              onTop: true,
              points: Charts.points(
                Store.where(rows, { estimator: rows[0].estimator }),
                "year",
                "truth",
              ),
            },
            ...Store.groups(fits, (each) => JSON.stringify(each.points)).map(([, same]) =>
              same.at(-1),
            ),
          ],
        });
      },
    );
  },
};
