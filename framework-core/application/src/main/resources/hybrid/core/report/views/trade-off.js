import * as Charts from "../charts.js";
import * as Loop from "../shared/loop.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const point = (x, y, se) => ({
  x,
  y,
  ...(se === null ? {} : { lo: Math.max(0, y - 2 * se), hi: y + 2 * se }),
});

function tuning([procedure, rows]) {
  const { colour } = Loop.procedures().find((each) => each.name === procedure);
  const { periods, riskPeriod } = Loop.summary();
  const chart = (column, y, more) =>
    Charts.xy({
      title: `Tuning ${procedure}: ${column === "yield" ? "yield" : "risk 3"}`,
      note: `In ${periods[riskPeriod]}. The upright line is the value chosen, if any passes.`,
      x: rows[0].path,
      y,
      xGuide: rows.find((row) => row.chosen)?.value,
      series: [
        {
          name: procedure,
          quiet: true,
          colour,
          kind: "circle",
          size: 8,
          points: rows.map((row) => point(row.value, row[column], row[column + "Se"])),
        },
      ],
      ...more,
    });
  return [
    chart("yield", Loop.axis("catch")),
    chart("risk3", rows[0].under === "all" ? "Highest risk 3" : "Weighted risk 3", {
      yGuide: Loop.summary().riskLevel,
    }),
  ];
}

export default {
  id: "trade-off",
  title: "Yield against risk",
  lead: "The best procedures lie high, and left of the upright line. Bars are two Monte Carlo errors to each side.",
  exists: Loop.exists,
  draw(controls) {
    const score = Loop.scores(Loop.period(controls));
    const chart = (title, model) =>
      Charts.xy({
        title,
        x: "Risk 3",
        y: Loop.axis("catch"),
        fromZero: true,
        xGuide: Loop.summary().riskLevel,
        series: Loop.procedures().map((each, i) => {
          const [risk, caught] = ["risk3", "yield"].map((measure) =>
            score(each.name, model, measure),
          );
          return {
            ...each,
            kind: ["circle", "diamond", "rect", "triangle"][i % 4],
            size: 12,
            points: [point(risk.value, caught.value, caught.se)],
          };
        }),
      });
    const tried = Store.rows("tuning.csv");
    return [
      ...Loop.modelsAndMixture()
        .toSorted((a, b) => (b === Loop.WEIGHTED) - (a === Loop.WEIGHTED))
        .map((model) => chart(model === Loop.WEIGHTED ? "All, weighted" : model, model)),
      ...Store.groups(tried, "procedure").flatMap(tuning),
      Ui.table("Values tried in tuning", tried, [
        ["Procedure", "procedure"],
        ["Setting", "path"],
        ["Value", (row) => String(row.value), { right: true }],
        ["Risk 3", "risk3", { decimals: 3, flag: (risk, row) => !row.passes }],
        ["Yield", "yield"],
        ["Chosen", (row) => row.chosen || null],
      ]),
    ];
  },
};
