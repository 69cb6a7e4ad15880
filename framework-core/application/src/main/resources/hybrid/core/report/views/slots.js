import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Slots from "../shared/slots.js";

const FILE = "slot-evidence.csv";
const SCORES = [
  { key: "aic", name: "AIC", title: "AIC above the best option", decimals: 1 },
  { key: "logScore", name: "Log score", title: "Hindcast log score below the best", decimals: 3 },
  { key: "rho", name: "Rho", title: "Size of rho above the best option", decimals: 3 },
];

/** A column of medians, each over its range and the option that it is measured against. */
const column = (heading, key, middle, decimals) => [
  heading,
  key + middle,
  {
    decimals,
    under: (row) =>
      row[key + "Against"] === row.option
        ? "the reference"
        : row[key + "Sets"] &&
          `${row[key + "Min"].toFixed(decimals)} to ${row[key + "Max"].toFixed(decimals)}`,
  },
];

/** Names the options that the others are measured against. */
function against(rows, key) {
  const groups = Store.groups(rows, key + "Against");
  const named = groups.filter(([name]) => name !== "");
  const list = (own) => own.map((row) => row.option).join(", ");
  return groups
    .map(([name, own]) =>
      name === ""
        ? `No matched comparison for ${list(own)}.`
        : `Against ${name}${named.length > 1 ? ": " + list(own) : ""}.`,
    )
    .join(" ");
}

function chart(rows, key, middle, more) {
  const values = rows.map((row) => ({
    y: row[key + middle],
    lo: row[key + "Min"],
    hi: row[key + "Max"],
    colour: row.style.colour,
  }));
  return Charts.ranges({
    labels: rows.map((row) => row.option),
    note: against(rows, key),
    series: [{ name: "Median", quiet: true, colour: Charts.INK, values }],
    ...more,
  });
}

function section(slot, own) {
  const coloured = slot === (Slots.chosen() ?? (Slots.all().length === 1 && slot));
  const rows = own.map((row) => ({
    ...row,
    style: coloured ? Slots.members(slot, row.option)[0] : { colour: Charts.INK },
  }));
  const stock = Store.name(rows.find((row) => row.stock)?.stock ?? "ssb");
  const best = (key) => (row) =>
    row[key + "Sets"] && `${row[key + "Best"]} of ${row[key + "Sets"]}`;
  return [
    Ui.table(
      `The options of ${slot}`,
      rows,
      [
        ["Option", "option"],
        [
          "Converged",
          (row) => `${row.converged} of ${row.variants}`,
          { right: true, flag: (_, row) => row.converged < row.variants },
        ],
        ...SCORES.flatMap(({ key, name, decimals }) => [
          [`${name}: best in`, best(key), { right: true }],
          column(`${name}: behind by`, key, "Median", decimals),
        ]),
        column(`${stock} ratio`, "stock", "Ratio", 2),
      ],
      {
        note:
          rows.some((row) => row.aicSets === null && row.converged > 0) &&
          "AIC is blank for an option with no converged match that fits the same observations.",
      },
    ),
    ...SCORES.map(({ key, title }) =>
      chart(rows, key, "Median", { title: `${slot}: ${title}`, y: "Lower is better", xGuide: 0 }),
    ),
    chart(rows, "stock", "Ratio", { title: `${slot}: terminal ${stock}`, y: "Ratio", xGuide: 1 }),
  ];
}

export default {
  id: "slots",
  title: "Evidence by slot",
  lead:
    "Each option is compared with the others of its slot, in sets of variants that are alike in " +
    "everything else. The figures are medians and ranges over those sets, whichever variants are " +
    "shown. A wide range means that the answer depends on the other slots.",
  exists: () => Store.has(FILE),
  draw() {
    const first = Slots.chosen();
    return Store.groups(Store.rows(FILE), "slot")
      .toSorted(([a], [b]) => (b === first) - (a === first))
      .flatMap(([slot, rows]) => section(slot, rows));
  },
};
