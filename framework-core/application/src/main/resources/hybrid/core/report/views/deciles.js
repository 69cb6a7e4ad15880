import * as Charts from "../charts.js";
import * as Study from "../shared/study.js";

export default {
  id: "deciles",
  title: "Deciles",
  lead:
    "How often the truth fell in each tenth of the estimate's distribution. Honest standard " +
    "errors give level bars at 0.1.",
  exists: () => Study.metrics(/^decile/).length > 0,
  draw(controls) {
    const quantity = Study.quantity(controls);
    const metrics = Study.metrics(/^decile/).filter((metric) => Study.of(metric, quantity));
    return Study.scenarios().map((title) =>
      Charts.bars({
        title,
        x: "Decile",
        y: "Share of estimates",
        yGuide: 0.1,
        labels: metrics.map((_, i) => String(i + 1)),
        series: Study.estimators()
          .map((each) => ({
            ...each,
            values: metrics.map((metric) => Study.value(title, each.name, metric)),
          }))
          .filter((each) => each.values.some(Number.isFinite)),
      }),
    );
  },
};
