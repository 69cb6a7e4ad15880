/* A simulation study. Its estimators keep their colours, as variants do. */
import * as Store from "../store.js";

export const exists = () => Store.has("study.json");

export const estimators = () =>
  Store.distinct(Store.rows("failures.csv"), "estimator").map((name, i) => ({
    name,
    ...Store.style(i),
  }));

export const scenarios = () => Store.distinct(Store.rows("failures.csv"), "scenario");

export const value = (scenario, estimator, metric) =>
  Store.where(Store.rows("metrics.csv"), { scenario, estimator, metric })[0]?.value;

export const metrics = (pattern) =>
  Store.distinct(Store.rows("metrics.csv"), "metric").filter((metric) => pattern.test(metric));

export const quantity = (controls) =>
  controls.choose("Quantity", Store.json("study.json").design.quantities, { text: Store.name });

export const of = (metric, quantity) => !metric.includes(":") || metric.endsWith(":" + quantity);
