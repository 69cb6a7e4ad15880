import * as Charts from "../charts.js";
import * as Loop from "../shared/loop.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const perceiving = () =>
  Loop.procedures().filter(({ name }) =>
    Store.rows("trajectories.csv").some(
      (row) => row.procedure === name && row.quantity.startsWith("perceived"),
    ),
  );

export default {
  id: "perception",
  title: "Perceived against true",
  lead: "What a procedure expected of the year of its quota, beside what was true.",
  exists: () => Loop.exists() && perceiving().length > 0,
  draw(controls) {
    const procedure = Loop.procedure(controls, perceiving());
    const operatingModel = controls.choose("Hypothesis", Loop.models());
    const own = (file, more) =>
      Store.where(Store.rows(file), { procedure: procedure.name, operatingModel, ...more });
    const runs = own("single-runs.csv");
    const first = Store.where(runs, { replicate: 1 });
    const pair = (truth, perceived, shown) => [
      Charts.xy({
        title: `${Store.name(shown)}: perceived over true`,
        y: "Ratio",
        yGuide: 1,
        free: true,
        series: [
          ...Loop.fan(own("trajectories.csv", { quantity: perceived + "Ratio" }), procedure),
          ...Loop.singleRuns(runs, perceived + "Ratio"),
        ],
      }),
      Charts.xy({
        title: `${Store.name(shown)} in replicate 1`,
        y: Loop.axis(shown),
        series: [
          { name: "True", colour: Charts.INK, points: Charts.points(first, "year", truth) },
          {
            name: "Perceived",
            colour: procedure.colour,
            kind: "circle",
            size: 7,
            points: Charts.points(first, "year", perceived),
          },
        ],
      }),
    ];
    return [
      ...pair("ssb", "perceivedSsb", Loop.stock(operatingModel)),
      ...pair("fbar", "perceivedFbar", "fbar"),
      Ui.table(
        "Counts over all replicates",
        Store.where(Store.rows("events.csv"), { procedure: procedure.name }),
        [
          ["Operating model", "operatingModel"],
          ["Quotas", "quotas"],
          ["Assessments", "assessments"],
          ["Failed", "failed", { flag: (count) => count > 0 }],
          ["Change was limited", "changeLimited"],
          ["F was capped", "fCapped"],
          ["First failure", "firstReason"],
        ],
      ),
    ];
  },
};
