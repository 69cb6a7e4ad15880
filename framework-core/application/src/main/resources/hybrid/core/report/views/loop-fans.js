import * as Charts from "../charts.js";
import * as Loop from "../shared/loop.js";
import * as Store from "../store.js";

export default {
  id: "futures",
  title: "Simulated futures",
  lead:
    "The truth under one procedure: its median, its 50% and 90% bands, and three single runs, " +
    "which vary far more than the median.",
  exists: Loop.exists,
  draw(controls) {
    const procedure = Loop.procedure(controls);
    const operatingModel = controls.choose("Hypothesis", Loop.modelsAndMixture());
    const own = (file, more) =>
      Store.where(Store.rows(file), { procedure: procedure.name, operatingModel, ...more });
    const limit = Store.where(Store.rows("operating-models.csv"), { operatingModel })[0]?.limit;
    const fan = (quantity) => {
      const shown = quantity === "ssb" ? Loop.stock(operatingModel) : quantity;
      const rows = own("trajectories.csv", { quantity });
      const past = Store.where(Store.rows("history.csv"), { operatingModel, quantity }).slice(-15);
      return (
        rows.length > 0 &&
        Charts.xy({
          title: Store.name(shown),
          note: quantity === "ssb" && limit && "The level line is the operating model's limit.",
          y: Loop.axis(shown),
          yGuide: quantity === "ssb" ? limit : undefined,
          series: [
            { name: "Fitted", colour: Charts.INK, points: Charts.points(past, "year", "estimate") },
            ...Loop.fan(rows, procedure),
            ...Loop.singleRuns(own("single-runs.csv"), quantity),
          ],
        })
      );
    };
    return [
      ...["ssb", "catch", "fbar", "recruitment"].map(fan),
      Charts.xy({
        title: "Risk by year, for every procedure",
        y: "P(stock under its limit)",
        yGuide: Loop.summary().riskLevel,
        series: Loop.procedures().map((each) => ({
          ...each,
          points: Charts.points(
            own("yearly-risks.csv", { procedure: each.name }),
            "year",
            "pUnderLimit",
          ),
        })),
      }),
    ];
  },
};
