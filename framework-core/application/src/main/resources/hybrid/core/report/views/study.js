import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Study from "../shared/study.js";

export default {
  id: "study",
  title: "Errors by scenario",
  lead: "Means over the simulated replicates. The table gives their Monte Carlo errors.",
  exists: Study.exists,
  draw(controls) {
    const study = Store.json("study.json");
    const quantity = Study.quantity(controls);
    const metrics = Study.metrics(/^(?!decile|failed)/).filter((metric) =>
      Study.of(metric, quantity),
    );
    return [
      Ui.list(
        "This study",
        [
          study.description,
          `${study.replicates} replicates per scenario, seed ${study.design.seed}. All data are simulated.`,
        ].filter(Boolean),
        "wide",
      ),
      Ui.list("Warnings", study.warnings, "wide warning"),
      ...metrics.map((metric) =>
        Charts.bars({
          title: metric,
          y: metric,
          labels: Study.scenarios(),
          series: Study.estimators().map((each) => ({
            ...each,
            values: Study.scenarios().map((scenario) => Study.value(scenario, each.name, metric)),
          })),
        }),
      ),
      Ui.table(
        "Metrics",
        Store.rows("metrics.csv").filter(
          (row) => metrics.includes(row.metric) || row.metric === "failed",
        ),
        [
          ["Scenario", "scenario"],
          ["Estimator", "estimator"],
          ["Metric", "metric"],
          ["Value", "value"],
          ["Monte Carlo error", "se"],
        ],
      ),
    ];
  },
};
