/* Tables of reference points and status, with a column for each variant. */
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

/** Sets rows side by side: a line for each label, and a column for each variant. */
export function matrix(title, rows, { label, value, range, under, flag, note }) {
  const variants = Store.distinct(rows, "variant");
  const column = (variant) => {
    const own = (read) =>
      read &&
      (([, list]) => {
        const [row] = Store.where(list, { variant });
        return row && read(row);
      });
    return [
      Store.variants.length > 1 ? variant : "Estimate",
      own(value),
      {
        range: range && ((line) => own(range)(line) ?? []),
        under: own(under),
        flag: flag && ((content, line) => own(flag)(line)),
      },
    ];
  };
  return Ui.table(
    title,
    Store.groups(rows, label),
    [["", ([text]) => text], ...variants.map(column)],
    { note, size: variants.length > 2 ? "wide matrix" : "matrix" },
  );
}

export const ends = (row) => [row.lower, row.upper];

export const over = (row) => `${Store.name(row.quantity)} / ${row.reference}`;

/** Too little stock or too much fishing. */
export const isBad = ({ quantity, ratio }) =>
  ["ssb", "biomass"].includes(quantity) ? ratio < 1 : ratio > 1;

/** Says once, for each reason, which points do not exist and in which variants. */
export function missing(rows) {
  const all = Store.distinct(rows, "variant").length;
  const gaps = rows.filter((row) => row.estimate === null);
  return Store.groups(gaps, "note")
    .map(([reason, list]) => {
      const names = Store.distinct(list, (row) => row.variant.name);
      const where =
        names.length === all
          ? ""
          : ` in ${names.length > 2 ? `${names.length} of ${all} variants` : names.join(" and ")}`;
      const why = reason ? ": " + reason.replace(/^does not exist: /, "") : "";
      return `No ${Store.distinct(list, "name").join(", ")}${where}${why}.`;
    })
    .join(" ");
}

export function table() {
  const rows = Store.stacked("reference-points.csv");
  const found = rows.filter((row) => row.estimate !== null);
  const draws = (row) => /\d+ of \d+ draws/.exec(row.note)?.[0];
  const remarks = found.some(draws)
    ? "A star counts the draws in which a point does not exist, and which its interval leaves out."
    : "";
  return matrix("Reference points", found, {
    label: (row) => row.name,
    value: (row) => row.estimate,
    range: ends,
    under: (row) => (draws(row) ? `* ${draws(row)}` : row.note),
    note: `Estimates, with 95% intervals. ${missing(rows)} ${remarks}`,
  });
}

export function statusTables() {
  const rows = Store.stacked("status.csv");
  const years = Store.distinct(rows, "year");
  const ratios = (list, title, note) =>
    matrix(title, list, {
      label: (row) => over(row) + (years.length > 1 ? `, ${row.year}` : ""),
      value: (row) => row.ratio,
      range: ends,
      under: (row) => (row.pOver === null ? null : `P(> 1) ${row.pOver.toFixed(2)}`),
      flag: isBad,
      note,
    });
  return [
    ratios(
      Store.where(rows, { rhoAdjusted: false }),
      `Status against each point in ${years.join(", ")}`,
      "Ratios, with 95% intervals. Too little stock and too much fishing are marked.",
    ),
    ratios(
      Store.where(rows, { rhoAdjusted: true }),
      "Rho-adjusted status",
      "The same ratios, divided by 1 + Mohn's rho.",
    ),
  ];
}

/** Status with recent and with historical biology, for the points that differ between them. */
export function baselinesTable() {
  const rows = Store.stacked("status-baselines.csv");
  const other = (row) =>
    Store.where(row.variant.rows("status-baselines.csv"), { reference: row.reference }).find(
      (each) => each.baseline !== row.baseline,
    );
  const moved = new Set(
    rows.filter((row) => Math.abs(row.ratio / other(row).ratio - 1) > 1e-6).map(over),
  );
  return matrix(
    "Status under both baselines",
    rows.filter((row) => moved.has(over(row))),
    {
      label: (row) => `${over(row)}, ${row.baseline}`,
      value: (row) => row.ratio,
      under: (row) => `of ${Ui.number(row.level)}`,
      flag: (row) => row.ratio > 1 !== other(row).ratio > 1,
      note:
        "Ratios, and under them the points themselves, from the M, growth and maturity of " +
        Store.groups(rows, "baseline")
          .map(([baseline, list]) => `${Store.distinct(list, "years").join(" or ")} (${baseline})`)
          .join(" and of ") +
        ". They are marked where the baseline changes the status.",
    },
  );
}
