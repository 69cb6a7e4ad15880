/* What an advice sheet is about: one variant, or an ensemble with its members. */
import * as Store from "../store.js";

const LONG_TERM = "long-term-points.csv";

const warningsOf = (v) => [...v.fit.warnings, ...(v.analyses?.warnings ?? [])];

/** Warnings that all members share are said once; the others name their variants. */
function warnings(members) {
  const said = members.flatMap((v) => warningsOf(v).map((text) => ({ text, name: v.name })));
  const own = Store.groups(said, "text").map(([text, list]) => {
    const names = Store.distinct(list, "name");
    return names.length === members.length ? text : `${names.join("; ")}: ${text}`;
  });
  return [...(Store.json("comparison.json")?.warnings ?? []), ...own];
}

const variant = (v) => ({
  id: String(v.index),
  name: v.name,
  members: [{ ...v, weight: 1 }],
  isEnsemble: false,
  rows: v.rows,
  series: (quantity) => Store.where(v.rows("estimates.csv"), { quantity }),
});

function ensemble(label) {
  const members = Store.rows("comparison.csv")
    .filter(
      (row) =>
        row.weight !== null && (!label.startsWith("group ") || label === `group ${row.group}`),
    )
    .map((row) => ({ ...Store.variants.find((v) => v.name === row.variant), weight: row.weight }));
  return {
    id: label,
    name: `Ensemble of ${label}`,
    members,
    isEnsemble: true,
    rows: (file) => Store.where(Store.rows("ensemble-" + file), { ensemble: label }),
    series: (quantity) => Store.where(Store.rows("ensemble.csv"), { ensemble: label, quantity }),
  };
}

/** Lets the reader choose among the ensembles and the variants that have a file. */
export function choose(controls, file) {
  const all = [
    ...Store.distinct(Store.rows("ensemble-" + file), "ensemble").map(ensemble),
    ...Store.shown(file).map(variant),
  ];
  const find = (id) => all.find((each) => each.id === id);
  const chosen = find(
    controls.choose("Model", Store.distinct(all, "id"), { text: (id) => find(id).name }),
  );
  return (
    chosen && {
      ...chosen,
      stock: Store.measure(chosen.members[0]),
      warnings: warnings(chosen.members),
    }
  );
}

/** One file's rows in all members, each with its variant. */
export const pooled = (subject, file) =>
  subject.members.flatMap((v) => v.rows(file).map((row) => ({ ...row, variant: v })));

/** The weighted median of a column over the members, and its lowest and highest value. */
export function across(rows, column) {
  const sorted = [...rows].sort((a, b) => a[column] - b[column]);
  let left = rows.reduce((sum, row) => sum + row.variant.weight, 0) / 2;
  const middle = sorted.find((row) => (left -= row.variant.weight) <= 1e-9);
  return { middle: middle[column], lowest: sorted[0][column], highest: sorted.at(-1)[column] };
}

/** Whether a point belongs on the sheet. Those of yield per recruit do only if a rule uses them. */
export function isWanted(subject, name) {
  const rules = JSON.stringify(subject.members[0].json("scenarios.json") ?? {});
  return !["F0.1", "Fmax"].includes(name) || rules.includes(`"${name}"`);
}

/** The reference points of a quantity, as {name, middle, lowest, highest}. */
export function levels(subject, quantity) {
  const usable = (row) => row.quantity === quantity && row.estimate !== null;
  const exact = (name, value) => ({ name, middle: value, lowest: value, highest: value });
  const simulated = subject
    .rows(LONG_TERM)
    .filter(usable)
    .filter((row) => !/lower|upper/i.test(row.name));
  const fitted = Store.groups(pooled(subject, "reference-points.csv").filter(usable), "name")
    .filter(([name, rows]) => rows.length === subject.members.length && isWanted(subject, name))
    .map(([name, rows]) => ({ name, ...across(rows, "estimate") }));
  const [{ limit, limitName } = {}] = quantity === subject.stock ? subject.rows("advice.csv") : [];
  const all = [
    ...fitted,
    ...simulated.map((row) =>
      exact(
        row.name + (fitted.some((each) => each.name === row.name) ? ", simulated" : ""),
        row.estimate,
      ),
    ),
  ];
  const listed = all.some((each) => Math.abs(each.middle / limit - 1) < 1e-6);
  return limit && !listed ? [exact(limitName || "Limit", limit), ...all] : all;
}
