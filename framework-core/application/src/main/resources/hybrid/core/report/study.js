/* A simulation study. Its estimators keep their colours, as variants do. */
const Study = {
  exists: () => Store.has("study.json"),
  estimators: () => Store.distinct(Store.rows("failures.csv"), "estimator").map((name, i) => ({name, ...Store.style(i)})),
  scenarios: () => Store.distinct(Store.rows("failures.csv"), "scenario"),
  value: (scenario, estimator, metric) => Store.where(Store.rows("metrics.csv"), {scenario, estimator, metric})[0]?.value,
  metrics: (pattern) => Store.distinct(Store.rows("metrics.csv"), "metric").filter((metric) => pattern.test(metric)),
  quantity: (controls) => controls.choose("Quantity", Store.json("study.json").design.quantities, {text: Store.name}),
  of: (metric, quantity) => !metric.includes(":") || metric.endsWith(":" + quantity),
};

Store.views.push({
  id: "study", title: "Errors by scenario", lead: "Means over the simulated replicates. The table gives their Monte Carlo errors.", exists: Study.exists,
  draw(controls) {
    const study = Store.json("study.json");
    const quantity = Study.quantity(controls);
    const metrics = Study.metrics(/^(?!decile|failed)/).filter((metric) => Study.of(metric, quantity));
    return [Ui.list("This study", [study.description, `${study.replicates} replicates per scenario, seed ${study.design.seed}. All data are simulated.`].filter(Boolean), "wide"),
      Ui.list("Warnings", study.warnings, "wide warning"),
      ...metrics.map((metric) => Charts.bars({title: metric, y: metric, labels: Study.scenarios(),
        series: Study.estimators().map((each) => ({...each, values: Study.scenarios().map((scenario) => Study.value(scenario, each.name, metric))}))})),
      Ui.table("Metrics", Store.rows("metrics.csv").filter((row) => metrics.includes(row.metric) || row.metric === "failed"),
        [["Scenario", "scenario"], ["Estimator", "estimator"], ["Metric", "metric"], ["Value", "value"], ["Monte Carlo error", "se"]])];
  },
}, {
  id: "examples", title: "Example runs", lead: "The simulated truth, and each estimator's last fit with its 95% interval, before any averaging or adjustment.",
  exists: () => Store.rows("examples.csv").length > 0,
  draw(controls) {
    const replicate = controls.choose("Replicate", Store.distinct(Store.rows("examples.csv"), "replicate"));
    const log = controls.check("Log scale", true);
    const quantity = Store.json("study.json").design.quantities[0].split("/")[0];
    return Store.groups(Store.where(Store.rows("examples.csv"), {replicate}), "scenario").map(([title, rows]) => {
      const fits = Study.estimators().map((each) => ({...each, points: Charts.points(Store.where(rows, {estimator: each.name}), "year", "estimate", true)}));
      return Charts.xy({title, log, y: Store.axis(quantity), series: [{name: "Truth", colour: Charts.INK, dash: "dashed", onTop: true, points: Charts.points(Store.where(rows, {estimator: rows[0].estimator}), "year", "truth")},
        ...Store.groups(fits, (each) => JSON.stringify(each.points)).map(([, same]) => same.at(-1))]});
    });
  },
}, {
  id: "deciles", title: "Deciles", lead: "How often the truth fell in each tenth of the estimate's distribution. Honest standard errors give level bars at 0.1.",
  exists: () => Study.metrics(/^decile/).length > 0,
  draw(controls) {
    const quantity = Study.quantity(controls);
    const metrics = Study.metrics(/^decile/).filter((metric) => Study.of(metric, quantity));
    return Study.scenarios().map((title) => Charts.bars({title, x: "Decile", y: "Share of estimates", yGuide: 0.1, labels: metrics.map((_, i) => String(i + 1)),
      series: Study.estimators().map((each) => ({...each, values: metrics.map((metric) => Study.value(title, each.name, metric))})).filter((each) => each.values.some(Number.isFinite))}));
  },
}, {
  id: "rho", title: "Distributions of rho", lead: "Mohn's rho over the replicates. Estimators with the same fits share one histogram.",
  exists: () => Store.rows("rho-histogram.csv").length > 0,
  draw(controls) {
    const rows = Store.where(Store.rows("rho-histogram.csv"), {quantity: Study.quantity(controls)});
    const [low, high] = [Math.min, Math.max].map((pick) => pick(...Store.distinct(rows, (row) => Math.round(100 * row.rho))));
    const width = Math.ceil((high - low + 1) / 30);
    const starts = Array.from({length: Math.floor((high - low) / width) + 1}, (_, i) => low + i * width);
    const counts = (own) => starts.map((start) => own.filter((row) => Math.round(100 * row.rho) >= start && Math.round(100 * row.rho) < start + width).reduce((sum, row) => sum + row.count, 0));
    return Store.groups(rows, "scenario").map(([title, list]) => {
      const varied = Study.estimators().map((each) => ({...each, own: Store.where(list, {estimator: each.name})})).filter(({own}) => own.some((row) => row.rho !== 0));
      return Charts.bars({title, x: "Rho", y: "Replicates", labels: starts.map((start) => ((start + (width - 1) / 2) / 100).toFixed(2)),
        series: Store.groups(varied.map((each) => ({...each, values: counts(each.own)})), (each) => each.values.join()).map(([, same]) => same.at(-1))});
    });
  },
});
