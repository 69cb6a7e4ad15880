/* The status table of an advice sheet. */
import * as Points from "../shared/reference-points.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Subject from "../shared/subject.js";

/** One line of the table, from the members' rows for one reference point. */
function line(subject, rows) {
  const { quantity, reference, year } = rows[0];
  const find = (file, values) =>
    Store.where(Subject.pooled(subject, file), { quantity, ...values });
  const middle = (list, column) =>
    list.length === rows.length ? Subject.across(list, column).middle : null;
  const ratio = Subject.across(rows, "ratio");
  const historical = middle(
    find("status-baselines.csv", { reference, baseline: "historical" }),
    "ratio",
  );
  const levels = find("reference-points.csv", { name: reference });
  const { lowest, highest } = Subject.across(levels, "estimate");
  const over = rows.reduce((sum, row) => sum + row.variant.weight * (row.pOver ?? NaN), 0);
  return {
    quantity,
    reference,
    year,
    value: Store.where(subject.series(quantity), { year })[0]?.estimate,
    level: lowest === highest ? Ui.number(lowest) : Ui.span(lowest, highest),
    ratio: ratio.middle,
    lower: subject.isEnsemble ? ratio.lowest : rows[0].lower,
    upper: subject.isEnsemble ? ratio.highest : rows[0].upper,
    risk: Number.isNaN(over) ? null : quantity === "fbar" ? over : Math.max(0, 1 - over),
    adjusted: middle(find("status.csv", { reference, rhoAdjusted: true }), "ratio"),
    historical,
  };
}

export function table(subject) {
  const rows = Store.where(Subject.pooled(subject, "status.csv"), { rhoAdjusted: false });
  const lines = Store.groups(rows, Points.over)
    .filter(([, own]) => own.length === subject.members.length)
    .filter(([, own]) => Subject.isWanted(subject, own[0].reference))
    .map(([, own]) => line(subject, own))
    .sort((a, b) => b.quantity.localeCompare(a.quantity));
  const ratio = { decimals: 2, flag: (value, row) => Points.isBad({ ...row, ratio: value }) };
  const moved = lines.some(
    (row) => row.historical && Math.abs(row.historical / row.ratio - 1) > 0.02,
  );
  const fished = lines.some((row) => row.quantity === "fbar");
  return Ui.table(
    `Status in ${Store.distinct(lines, "year").join(", ")}`,
    lines,
    [
      ["", (row) => Store.name(row.quantity)],
      ["Estimate", "value"],
      ["Reference", "reference"],
      ["Level", "level", { right: true }],
      ["Ratio", "ratio", ratio],
      Ui.interval(subject.isEnsemble ? "Among variants" : "95% interval"),
      ["Risk", "risk", { decimals: 2 }],
      ["Ratio, rho-adjusted", "adjusted", ratio],
      ["Ratio, historical biology", (row) => (moved ? row.historical : null), ratio],
    ],
    {
      note:
        `The risk is that the stock is under its reference${fished ? ", or Fbar over it" : ""}. ` +
        "Ratios on that side are marked." +
        (subject.isEnsemble
          ? " Each variant has its own reference points. The ratios, and the lines in the graphs, are " +
            "weighted medians of the variants'."
          : ""),
    },
  );
}
