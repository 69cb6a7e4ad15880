/* Charts and tests of residuals, of observations and of processes alike. */
import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

/**
 * The standard normal quantile, by Tukey's lambda approximation, which is within 0.03 up to three
 * sds.
 */
export const probit = (p) => 4.91 * (p ** 0.14 - (1 - p) ** 0.14);

/** Past these counts, maps of years by labels cannot be read, and residuals are drawn as dots. */
const MOST_LABELS = 60;
const MOST_GROUPS = 12;

/** Draws each variant's rows {year, age, stratum, value} on one scale, then their Q-Q plot. */
export function cards(byVariant, limit, unit) {
  const tables = byVariant
    .map(([v, rows]) => [v, rows.filter((row) => row.value !== null && row.year !== null)])
    .filter(([, rows]) => rows.length > 0);
  const all = tables.flatMap(([, rows]) => rows);
  const place = (row) => row.age ?? (row.stratum || "all");
  const labels = Store.distinct(all, place).sort((a, b) =>
    String(a).localeCompare(String(b), "en", { numeric: true }),
  );
  const years = [
    Math.min(...Store.distinct(all, "year")),
    Math.max(...Store.distinct(all, "year")),
  ];
  // Rows that have both an age and a group, such as a fleet, get a map for each group.
  const group = (row) => (row.age === null ? "" : (row.stratum ?? ""));
  const panels = tables.flatMap(([v, rows]) =>
    Store.groups(rows, group).map(([name, list]) => [
      [v.name, name].filter(Boolean).join(", "),
      list,
    ]),
  );
  const maps =
    labels.length === 1 ||
    labels.length > MOST_LABELS ||
    Store.distinct(all, group).length > MOST_GROUPS
      ? [
          Charts.xy({
            title: "By year",
            y: unit,
            yGuide: 0,
            series: tables.map(([v, rows]) => ({
              ...v,
              kind: "circle",
              size: 6,
              points: Charts.points(rows, "year", "value"),
            })),
          }),
        ]
      : panels.map(([title, rows]) =>
          Charts.heat({
            title,
            y: typeof labels[0] === "number" ? "Age" : null,
            limit,
            labels,
            years,
            height: Math.min(420, 130 + 12 * labels.length),
            cells: rows.map((row) => ({
              x: row.year,
              y: place(row),
              value: row.value,
              censored: row.censored,
              label: row.censored ? ", a censored zero" : "",
            })),
          }),
        );
  const quantiles = (rows) =>
    rows
      .map((row) => row.value)
      .sort((a, b) => a - b)
      .map((y, i) => ({ x: probit((i + 0.5) / rows.length), y }));
  return [
    ...maps,
    Charts.xy({
      title: "Q-Q plot",
      x: "Standard normal quantile",
      y: unit,
      diagonal: limit === 3,
      series: tables.map(([v, rows]) => ({
        ...v,
        kind: "circle",
        size: 4,
        points: quantiles(rows),
      })),
    }),
  ];
}

export function tests(source) {
  const cell = (test) => [
    test,
    (v) => Store.where(v.rows("residual-tests.csv"), { source, test })[0]?.p,
    { decimals: 3, flag: (p) => p < 0.05 },
  ];
  const tests = Store.distinct(Store.where(Store.all("residual-tests.csv"), { source }), "test");
  return (
    tests.length > 0 &&
    Ui.table(
      "Tests (p values)",
      Store.shown("residual-tests.csv"),
      [["Variant", (v) => v], ...tests.map(cell)],
      { note: "A marked value is under 0.05: evidence against the model." },
    )
  );
}
