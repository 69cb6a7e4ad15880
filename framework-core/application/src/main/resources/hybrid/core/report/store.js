/* The result files, the variants, and the state that the page's address holds. */

// The colours of Okabe and Ito, then Tol's. Past ten variants, dashes tell them apart.
const COLOURS = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#332288",
  "#882255",
  "#999933",
  "#117733",
];
const DASHES = ["solid", "dashed", "dotted"];
const LABELS = new Set([
  "variant",
  "scenario",
  "subject",
  "source",
  "stratum",
  "fleet",
  "group",
  "estimator",
  "procedure",
  "operatingModel",
  "period",
  "measure",
  "advice",
  "without",
  "name",
  "parameter",
  "quantity",
  "reference",
  "basis",
  "limitName",
  "years",
  "threshold",
  "slot",
  "option",
]);
const NAMES = {
  stockWeight: "Stock weight",
  catchWeight: "Catch weight",
  maturity: "Maturity",
  ssb: "SSB",
  fbar: "Fbar",
  biomass: "Biomass",
  recruitment: "Recruitment",
  catch: "Catch",
  landings: "Landings",
  discards: "Discards",
  yearlyCatchability: "Catchability",
};
const parsed = new Map();
export const variants = [];
let files = {};

function parse(text, path) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))(,|\n)/g)) {
    lines.at(-1).push((plain ?? quoted.replaceAll('""', '"')).replace(/^'/, ""));
    if (end === "\n") lines.push([]);
  }
  const header = lines[0];
  const convert = (cell, column) => {
    if (column.endsWith("Against")) return cell;
    if (LABELS.has(column) || (column === "truth" && path === "decision-table.csv")) return cell;
    if (cell === "TRUE" || cell === "FALSE") return cell === "TRUE";
    return cell === "" ? null : isNaN(cell) ? cell : Number(cell);
  };
  return lines
    .slice(1, -1)
    .map((line) =>
      Object.fromEntries(line.map((cell, i) => [header[i], convert(cell, header[i])])),
    );
}

export function rows(path) {
  if (!parsed.has(path)) parsed.set(path, has(path) ? parse(files[path], path) : []);
  return parsed.get(path);
}

export const has = (path) => Object.hasOwn(files, path);
export const json = (path) => (has(path) ? JSON.parse(files[path]) : null);
export const style = (i) => ({
  colour: COLOURS[i % COLOURS.length],
  dash: DASHES[Math.floor(i / COLOURS.length) % DASHES.length],
});
const address = () => new URLSearchParams(location.hash.split("?")[1]);
export const hidden = () =>
  new Set((address().get("off") || "").split(",").filter(Boolean).map(Number));

export async function load(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  files = await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")),
  ).json();
  const listed =
    json("comparison.json")?.variants ?? (has("fit.json") ? [{ name: json("fit.json").name }] : []);
  listed.forEach(({ name, folder }, index) => {
    const prefix = folder ? folder + "/" : "";
    variants.push({
      name,
      index,
      ...style(index),
      fit: json(prefix + "fit.json"),
      analyses: json(prefix + "analyses.json"),
      has: (file) => has(prefix + file),
      rows: (file) => rows(prefix + file),
      json: (file) => json(prefix + file),
    });
  });
}

/** The variants to draw. One that did not converge is never among them. */
export function shown(file = "fit.json") {
  const off = hidden();
  return variants.filter((v) => v.fit.converged && !off.has(v.index) && v.has(file));
}

export function set(key, value) {
  const next = address();
  if (value === "") next.delete(key);
  else next.set(key, value);
  location.hash = location.hash.split("?")[0] + "?" + next;
}

/** The unit of a quantity, if it has one. A spec's "units" say what the data are in. */
export function unit(quantity) {
  const units = variants[0]?.fit.spec.units ?? {};
  return ["ssb", "biomass", "catch", "landings", "discards"].includes(quantity)
    ? (units.biomass ?? "data's weight unit")
    : ["recruitment", "N"].includes(quantity)
      ? (units.numbers ?? "data's unit of numbers")
      : ["fbar", "F", "M"].includes(quantity)
        ? "per year"
        : "";
}

/** Names a quantity for an axis. */
export const axis = (quantity) => name(quantity) + (unit(quantity) ? ` (${unit(quantity)})` : "");

export const name = (quantity) => (Object.hasOwn(NAMES, quantity) ? NAMES[quantity] : quantity);
export const distinct = (list, key) => [
  ...new Set(list.map(typeof key === "function" ? key : (row) => row[key])),
];

export function groups(list, key) {
  const found = new Map();
  for (const row of list) {
    const label = typeof key === "function" ? key(row) : row[key];
    if (!found.has(label)) found.set(label, []);
    found.get(label).push(row);
  }
  return [...found];
}

/** A population without ages measures its stock by biomass. */
export const measure = (v) =>
  v.rows("estimates.csv").some((row) => row.quantity === "ssb") ? "ssb" : "biomass";

export const get = (key) => address().get(key);

export const any = (file) => variants.some((v) => v.fit.converged && v.has(file));

export const all = (file) => shown(file).flatMap((v) => v.rows(file));

export const where = (list, values) =>
  list.filter((row) => Object.keys(values).every((key) => row[key] === values[key]));

/** The rows of one file in all variants that are shown, each with its variant. */
export const stacked = (file) =>
  shown(file).flatMap((v) => v.rows(file).map((row) => ({ variant: v, ...row })));
