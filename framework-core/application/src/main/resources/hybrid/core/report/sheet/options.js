/* The second page of an advice sheet: what is assumed, and what each catch leads to. */
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Subject from "../shared/subject.js";

const RISK = { decimals: 3, flag: (p) => p > 0.05 };

/** The most columns of risks that a page has room for. */
const RISK_COLUMNS = 9;

const change = (heading, key) => [heading, key, { decimals: 1 }];

/** In an ensemble, a value on which the variants differ is given as their range. */
export function assumptions(subject) {
  // A period of one year looks like a number, and takes no separator.
  const text = (value) => (/^(19|20)\d\d$/.test(value) ? String(value) : Ui.number(value));
  const value = ([, rows]) => {
    const all = Store.distinct(rows, (row) => text(row.value));
    if (all.length === 1 || rows.some((row) => typeof row.value !== "number"))
      return all.join("; ");
    const { lowest, highest } = Subject.across(rows, "value");
    return Ui.span(lowest, highest);
  };
  const some = (rows) =>
    rows.length < subject.members.length
      ? ` (${rows.length} of ${subject.members.length} variants)`
      : "";
  return Ui.table(
    "Assumptions",
    Store.groups(Subject.pooled(subject, "assumptions.csv"), "assumption"),
    [
      ["", ([assumption]) => assumption, { label: true }],
      ["Value", value, { right: true }],
      ["Source", ([, rows]) => Store.distinct(rows, "note").join("; ") + some(rows)],
    ],
    { size: "assumptions", note: subject.isEnsemble && "A range is that among the variants." },
  );
}

function explanation(subject, rows) {
  const [{ ssbYear, limitName, limit }] = rows;
  const isUnmoved =
    Store.distinct(rows, "catch").length > 1 && Store.distinct(rows, "ssb").length === 1;
  return [
    `Medians, with a 95% interval for the stock. Unit: ${Store.unit("catch")}.`,
    `The limit is ${[limitName, Ui.number(limit)].filter(Boolean).join(", ")}; risks over 0.05 are marked.`,
    `The stock's change and growth are from ${ssbYear - 1}.`,
    rows.some((row) => row.rebuildYear) &&
      "It is rebuilt in the first year with an even chance of being at its target.",
    isUnmoved &&
      "In this model the stock does not feel the catch, so its risk cannot tell the options apart.",
    subject.isEnsemble &&
      "Fbar, the stock and the risk are those of taking the catch shown, whichever variant is true.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The manager's table. */
export function catches(subject) {
  const rows = subject.rows("advice.csv");
  const [{ year, stock, ssbYear }] = rows;
  const plain = (text) => text.toLowerCase().replace(/^\w+ = /, "");
  return Ui.table(
    `Catch options for ${year}`,
    rows,
    [
      [
        "Basis",
        "scenario",
        {
          label: true,
          under: (row) => (plain(row.basis) === plain(row.scenario) ? null : row.basis),
        },
      ],
      ["Catch", "catch"],
      ["Landings", "landings"],
      ["Discards", "discards"],
      ["Reported", "reportedCatch"],
      ["Fbar", "fbar"],
      Ui.estimate(`${Store.name(stock)} ${ssbYear}`, "ssb"),
      change(`% ${stock === "ssb" ? "SSB" : stock} change`, "ssbChange"),
      change("% quota change", "quotaChange"),
      ["P(under limit)", "pUnderLimit", RISK],
      ["P(growth)", "pGrowth", { decimals: 2 }],
      ["Rebuilt in", "rebuildYear", { decimals: 0 }],
    ],
    { note: explanation(subject, rows) },
  );
}

/** A line for each scenario, and a column for each group of its rows. */
function byScenario(title, rows, heading, key, options, note) {
  const column = (label) => {
    const own = ([, list]) => list.find((row) => heading(row) === label) ?? {};
    const under = options.under && ((line) => options.under(own(line)));
    return [label, (line) => own(line)[key], { ...options, under }];
  };
  return Ui.table(
    title,
    Store.groups(rows, "scenario"),
    [
      ["Basis", ([scenario]) => scenario, { label: true }],
      ...Store.distinct(rows, heading).map(column),
    ],
    { note },
  );
}

export function fleets(subject) {
  const under = (row) =>
    [
      row.discards > 0 && `discards ${Ui.number(row.discards)}`,
      row.fbar > 0 && `Fbar ${Ui.number(row.fbar)}`,
    ]
      .filter(Boolean)
      .join(", ");
  return byScenario(
    "Catch and Fbar by fleet",
    subject.rows("fleet-advice.csv"),
    (row) => row.fleet,
    "catch",
    { under },
  );
}

export function strata(subject) {
  const rows = Store.where(subject.rows("apportionment.csv"), {
    year: subject.rows("advice.csv")[0].year,
  });
  return byScenario("Catch by stratum", rows, (row) => row.stratum, "catch", {});
}

/** Risks from the first spawning that the catch affects. If there is no room for all years, the last is kept. */
export function risks(subject) {
  const [{ ssbYear, stock }] = subject.rows("advice.csv");
  const rows = subject.rows("risks.csv").filter((row) => row.year >= ssbYear);
  const years = Store.distinct(rows, "year");
  const thresholds = Store.groups(rows, "threshold");
  const room = Math.max(1, Math.floor(RISK_COLUMNS / thresholds.length) - 1);
  const kept = [...years.slice(0, room), years.at(-1)];
  const levels = thresholds
    .filter(([, [row]]) => row.level)
    .map(([name, [row]]) => `${name} is ${Ui.number(row.level)}.`);
  return byScenario(
    `Risk that ${stock === "ssb" ? "SSB" : stock} is under each threshold`,
    thresholds.flatMap(([, own]) => own.filter((row) => kept.includes(row.year))),
    (row) => `${row.threshold}, ${row.year}`,
    "pUnder",
    RISK,
    ["Each option is followed in the later years too.", ...levels].join(" "),
  );
}
