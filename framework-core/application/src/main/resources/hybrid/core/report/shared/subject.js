/* What a view of advice is about: one variant, or an ensemble with its members. */
import * as Store from "../store.js";

/** Points that would crowd the sheet, which has them only if a rule uses them. */
const MINOR = ["F0.1", "Fmax", "FMSYlower", "FMSYupper"];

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

/** Says why the scorecard rejects a variant. For an ensemble, the comparison has a warning. */
function rejection({ name, isEnsemble }) {
  const reasons = Store.where(Store.rows("scorecard.csv"), { variant: name, rejects: true });
  return isEnsemble || reasons.length === 0
    ? []
    : [`The scorecard rejects this model: ${reasons.map((row) => row.note).join("; ")}.`];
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
      (row) => row.weight > 0 && (!label.startsWith("group ") || label === `group ${row.group}`),
    )
    .map((row) => ({ ...Store.variants.find((v) => v.name === row.variant), weight: row.weight }));
  return {
    id: label,
    name:
      label === "all variants" && members.length < Store.variants.length
        ? `Ensemble of ${members.length} of the ${Store.variants.length} variants`
        : `Ensemble of ${label}`,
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
      warnings: [...rejection(chosen), ...warnings(chosen.members)],
    }
  );
}

/** One file's rows in all members, each with its variant. */
export const pooled = (subject, file) =>
  subject.members.flatMap((v) => v.rows(file).map((row) => ({ ...row, variant: v })));

/** The weighted median of a column over the members, and its lowest and highest value. */
export function across(rows, column) {
  const sorted = [...rows].sort((a, b) => a[column] - b[column]);
  const half = rows.reduce((sum, row) => sum + row.variant.weight, 0) / 2;
  // Where the weight splits evenly between two values, the median lies between them.
  const median = (list) => {
    let left = half;
    return list.find((row) => (left -= row.variant.weight) <= 1e-6)[column];
  };
  return {
    middle: (median(sorted) + median([...sorted].reverse())) / 2,
    lowest: sorted[0][column],
    highest: sorted.at(-1)[column],
  };
}

export function isWanted(subject, name) {
  const rules = JSON.stringify(subject.members[0].json("scenarios.json") ?? {});
  return !MINOR.includes(name) || rules.includes(`"${name}"`);
}

/** The levels of a quantity's reference points and limit. Those that coincide are named together. */
export function levels(subject, quantity) {
  const rows = Store.where(pooled(subject, "reference-points.csv"), { quantity }).filter(
    (row) => row.estimate !== null,
  );
  const wanted = Store.groups(rows, "name")
    .filter(([name, own]) => own.length === subject.members.length && isWanted(subject, name))
    .map(([name, own]) => {
      const { middle, lowest, highest } = across(own, "estimate");
      return { name, middle, isMedian: lowest !== highest };
    });
  const all = wanted.filter((each) => wanted.length <= 4 || !MINOR.includes(each.name));
  const [{ limit, limitName } = {}] = quantity === subject.stock ? subject.rows("advice.csv") : [];
  if (limit && !all.some((each) => each.name === limitName))
    all.push({ name: limitName, middle: limit });
  return Store.groups(all, (each) => each.middle.toPrecision(6)).map(([, same]) => ({
    name: same.map((each) => each.name).join(" = "),
    middle: same[0].middle,
    isMedian: same.some((each) => each.isMedian),
  }));
}
