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
      name: "Zero, at the detection limit",
      kind: "triangle",
      size: 8,
      colour: "#b3261e",
      onTop: true,
      points: Charts.points(Store.where(unique, { censored: true }), "year", "observed"),
    },
  ];
}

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
    const log = controls.check("Log scale", source !== "Landings");
    const rows = Store.shown("predictions.csv").flatMap((v) =>
      v
        .rows("predictions.csv")
        .filter((row) => Observations.source(row) === source)
        .map((row) => ({ variant: v, ...row })),
    );
    const scale = (row) => (/^log( |$)/.test(row.scale) ? "" : row.scale);
    const panels = Store.groups(
      rows,
      (row) =>
        [row.age === null ? "" : `Age ${row.age}`, row.stratum, scale(row)]
          .filter(Boolean)
          .join(", ") || source,
    );
    return panels.map(([title, list]) =>
      Charts.xy({
        title,
        size: panels.length > 2 ? "small" : "wide",
        log: log && !scale(list[0]),
        free: Boolean(scale(list[0])),
        y:
          scale(list[0]) ||
          (source === "Landings"
            ? Store.axis("catch")
            : list[0].kind === "catch"
              ? Store.axis("N").replace("N", "Catch")
              : "Index (survey's unit)"),
        series: [
          ...observed(list),
          ...Store.groups(list, "variant").map(([v, own]) => ({
            ...v,
            points: Charts.points(own, "year", "predicted"),
          })),
        ],
      }),
    );
  },
};
