import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Observations from "../shared/observations.js";

/** Observations that several variants share are drawn once. */
function observed(rows) {
  const unique = Store.groups(
    rows,
    (row) => `${row.year} ${row.observed} ${row.lower} ${row.censored}`,
  ).map(([, list]) => list[0]);
  return [
    {
      name: unique.some((row) => row.lower) ? "Middle of the bounds" : "Observed",
      kind: "circle",
      colour: "#4a5561",
      onTop: true,
      quiet: !unique.some((row) => row.censored || row.lower),
      points: Charts.points(Store.where(unique, { censored: false }), "year", "observed", true),
    },
    {
      name: rows.some(Observations.anyScale)
        ? "Censored, at its limit"
        : "Zero, at the detection limit",
      kind: "triangle",
      size: 8,
      colour: "#b3261e",
      onTop: true,
      points: Charts.points(Store.where(unique, { censored: true }), "year", "observed"),
    },
  ];
}

/** More panels than this are not drawn one by one, as when each row of a table has its own label. */
const MOST_PANELS = 48;

/** The scale that a row is written on. It is empty for a log, which is in the data's units. */
const scale = (row) => (/^log( |$)/.test(row.scale) ? "" : row.scale);

/** Names the scale, unless the values are in the data's units. */
const transform = (row) => (scale(row) === "plain" ? "" : scale(row));

function unit(row) {
  if (transform(row)) return transform(row);
  if (row.kind === "landings") return Store.axis("catch");
  if (row.kind === "catch") return Store.axis("N").replace("N", "Catch");
  return Observations.anyScale(row) ? "Value (data's unit)" : "Index (survey's unit)";
}

function byYear(title, rows, size, log) {
  const sorted = rows.toSorted((a, b) => a.year - b.year);
  return Charts.xy({
    title,
    size,
    log: log && !scale(rows[0]),
    y: unit(rows[0]),
    free: Boolean(transform(rows[0])) || rows[0].kind === "covariate",
    series: [
      ...observed(sorted),
      ...Store.groups(rows, "variant").map(([v]) => ({
        ...v,
        points: Charts.points(Store.where(sorted, { variant: v }), "year", "predicted"),
      })),
    ],
  });
}

/** All rows on one scale in one chart, whatever their years and labels. */
function againstPredicted(rows) {
  const values = rows
    .flatMap((row) => [row.observed, row.predicted])
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const point = (row) => ({
    x: row.predicted,
    y: row.observed,
    label: [row.year, place(row), row.censored && "censored"].filter(Boolean).join(", "),
  });
  return Charts.xy({
    title: ["Observed against predicted", transform(rows[0])].filter(Boolean).join(", "),
    size: "wide",
    x: "Predicted",
    y: "Observed",
    free: true,
    series: [
      ...Store.groups(rows, "variant").map(([v, own]) => ({
        ...v,
        kind: "circle",
        points: own.map(point),
      })),
      {
        name: "Equal",
        colour: "#7c8996",
        dash: "dashed",
        width: 1,
        points: [values[0], values.at(-1)].map((x) => ({ x, y: x })),
      },
    ],
  });
}

const place = (row) =>
  [row.age === null ? "" : `Age ${row.age}`, row.stratum].filter(Boolean).join(", ");

export default {
  id: "fits",
  title: "Fits",
  lead:
    "Points are observed, and lines are each variant's prediction. Bars on landings are their" +
    " bounds.",
  exists: () => Store.any("predictions.csv"),
  draw(controls) {
    const source = controls.choose(
      "Data",
      Store.distinct(Store.all("predictions.csv"), Observations.source),
    );

    const rows = Store.shown("predictions.csv").flatMap((v) =>
      v
        .rows("predictions.csv")
        .filter((row) => Observations.source(row) === source)
        .map((row) => ({ variant: v, ...row })),
    );
    const log =
      rows.some((row) => !scale(row)) && controls.check("Log scale", rows[0].kind !== "landings");
    const panels = Store.groups(
      rows,
      (row) => [place(row), transform(row)].filter(Boolean).join(", ") || source,
    );
    const own = rows.some(Observations.anyScale);
    const size = panels.length > 2 ? "small" : "wide";
    return [
      ...(own ? Store.groups(rows, transform).map(([, list]) => againstPredicted(list)) : []),
      ...(own && panels.length > MOST_PANELS
        ? []
        : panels.map(([title, list]) => byYear(title, list, size, log))),
    ];
  },
};
