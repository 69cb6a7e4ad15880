/* A closed loop. Its procedures keep their colours, as variants do. */
import * as Store from "../store.js";

export const WEIGHTED = "weighted";

export const exists = () => Store.has("mse.json");

export const summary = () => Store.json("mse.json");

export const procedures = () =>
  Store.rows("procedures.csv").map((row, i) => ({ name: row.procedure, ...Store.style(i) }));

export const models = () => Store.rows("operating-models.csv").map((row) => row.operatingModel);

/** The operating models, and their mixture if there are several. */
export const modelsAndMixture = () => (models().length > 1 ? [...models(), WEIGHTED] : models());

export function period(controls) {
  const { periods, riskPeriod } = summary();
  return controls.choose("Period", Object.keys(periods), {
    text: (name) => `${name} (${periods[name]})`,
    first: riskPeriod,
  });
}

export function procedure(controls, among = procedures()) {
  const name = controls.choose("Procedure", Store.distinct(among, "name"));
  return among.find((each) => each.name === name);
}

/** Returns what finds a row of measures.csv in one period. */
export function scores(period) {
  const key = (...parts) => JSON.stringify(parts);
  const found = new Map(
    Store.where(Store.rows("measures.csv"), { period }).map((row) => [
      key(row.procedure, row.operatingModel, row.measure),
      row,
    ]),
  );
  return (procedure, model, measure) => found.get(key(procedure, model, measure));
}

/** A weighted risk that equals the level can exceed it through rounding. */
export const passes = (risk) => risk <= summary().riskLevel + 1e-12;

/** An operating model without ages measures its stock by biomass. */
export const stock = (model) =>
  Store.rows("operating-models.csv").find(
    (row) => model === WEIGHTED || row.operatingModel === model,
  ).stock;

export function axis(quantity) {
  const unit = { fbar: "per year", recruitment: summary().units.numbers ?? "data's unit" };
  return `${Store.name(quantity)} (${unit[quantity] ?? summary().units.biomass ?? "data's unit"})`;
}

/** One quantity's median and 90% band, with its 50% band within. */
export function fan(rows, style) {
  const band = (lo, hi) =>
    rows.map((row) => ({ x: row.year, y: row.median, lo: row[lo], hi: row[hi] }));
  return [
    { ...style, name: "Median and 90%", width: 2.6, onTop: true, points: band("p05", "p95") },
    { ...style, name: "Median and 50%", quiet: true, points: band("p25", "p75") },
  ];
}

/** The first few replicates, as thin lines. */
export const singleRuns = (rows, column) =>
  Store.groups(rows, "replicate")
    .slice(0, 3)
    .map(([replicate, own], i) => ({
      name: `Replicate ${replicate}`,
      colour: "#5a6877",
      dash: ["solid", "dashed", "dotted"][i],
      width: 1,
      points: own.map((row) => ({ x: row.year, y: row[column] })),
    }));
