import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";

export default {
  id: "hindcast",
  title: "Hindcast",
  lead:
    "Surveys as predicted by fits that ended before them. Skill is on the values that all " +
    "variants predicted, so it compares variants that AIC cannot.",
  exists: () => Store.any("hindcast.csv"),
  draw(controls) {
    const all = Store.stacked("hindcast.csv");
    const source = controls.choose("Survey", Store.distinct(all, "source"));
    const horizon = controls.choose("Years ahead", Store.distinct(all, "horizon").sort());
    const panels = Store.groups(Store.where(all, { source, horizon }), (row) =>
      [source, row.age !== null && `age ${row.age}`, row.stratum].filter(Boolean).join(", "),
    );
    return [
      Comparison.bars("Error against the last value seen; lower is better", "MASE", "mase", {
        xGuide: 1,
        note: Comparison.scored(),
      }),
      Comparison.bars("Predictive density; higher is better", "Mean log score", "logScore", {
        note: Comparison.scored(),
      }),
      ...panels.map(([title, rows]) =>
        Charts.xy({
          title,
          size: panels.length > 2 ? "small" : "wide",
          y: "Index (survey's unit)",
          series: [
            {
              name: "Observed",
              kind: "circle",
              size: 7,
              colour: "#4a5561",
              onTop: true,
              points: Store.groups(rows, "year").map(([x, list]) => ({ x, y: list[0].observed })),
            },
            ...Store.groups(rows, "variant").map(([v, own]) => ({
              ...v,
              points: Charts.points(
                own.toSorted((a, b) => a.year - b.year),
                "year",
                "predicted",
              ),
            })),
          ],
        }),
      ),
      Ui.table(`Skill on ${source}`, Store.where(Store.stacked("hindcast-skill.csv"), { source }), [
        Ui.VARIANT,
        ["Years ahead", "horizon"],
        ["Values", "n"],
        ["MASE", "mase", { flag: (v) => v > 1 }],
        ["Log score", "logScore"],
      ]),
    ];
  },
};
