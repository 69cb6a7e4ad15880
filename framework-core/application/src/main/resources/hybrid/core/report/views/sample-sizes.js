import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Observations from "../shared/observations.js";

const SIZES = [
  { name: "Given", column: "given", colour: "#4a5561", dash: "dashed" },
  { name: "Of the likelihood", column: "effective", ...Store.style(0) },
  { name: "McAllister-Ianelli", column: "mcAllisterIanelli", ...Store.style(1), kind: "circle" },
];

function meanAge(rows) {
  const observed = Store.groups(rows, (row) => `${row.year} ${row.observedMeanAge?.toFixed(5)}`);
  return Charts.xy({
    title: "Mean age",
    y: "Mean age",
    free: true,
    series: [
      {
        ...Observations.POINTS,
        points: Charts.points(
          observed.map(([, list]) => list[0]),
          "year",
          "observedMeanAge",
        ),
      },
      ...Store.groups(rows, "variant").map(([v, own]) => ({
        ...v,
        points: Charts.points(own, "year", "predictedMeanAge"),
      })),
    ],
  });
}

export default {
  id: "sample-sizes",
  title: "Sample sizes",
  lead:
    "How many fish each age composition is worth. McAllister and Ianelli's figure comes from the " +
    "scatter of the proportions, and Francis's from that of the mean age. A given size far over " +
    "both gives a multinomial too much weight.",
  exists: () => Store.any("sample-sizes.csv"),
  draw(controls) {
    const summary = Store.stacked("sample-size-summary.csv");
    const source = controls.choose("Data", Store.distinct(summary, Observations.source));
    const rows = Store.stacked("sample-sizes.csv").filter(
      (row) => Observations.source(row) === source,
    );
    return [
      meanAge(rows),
      ...Store.groups(rows, "variant").map(([v, own]) =>
        Charts.xy({
          title: "Sample size",
          note: Store.variants.length > 1 && v.name,
          y: "Fish",
          log: true,
          series: SIZES.map((size) => ({
            ...size,
            points: Charts.points(own, "year", size.column),
          })),
        }),
      ),
      Ui.table(
        "Means over the years",
        summary,
        [
          Ui.VARIANT,
          ["Data", Observations.source],
          ["Years", "years"],
          ...SIZES.map(({ name, column }) => [name, column]),
          ["Francis", "francis"],
        ],
        { note: "The mean of McAllister and Ianelli's figure is harmonic." },
      ),
    ];
  },
};
