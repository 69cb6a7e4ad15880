import * as Loop from "../shared/loop.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const HEADINGS = new Map([
  ["risk1", "Risk 1"],
  ["risk3", "Risk 3"],
  ["yield", "Yield"],
  ["ssb", "Stock"],
  ["fbar", "Fbar"],
  ["variation", "Variation"],
  ["closure", "Closure"],
  ["failed", "Failed assessments"],
]);

/** A column of values over their Monte Carlo errors. */
const scored = (heading, find, options) => [
  heading,
  (procedure) => find(procedure).value,
  {
    under: (procedure) =>
      find(procedure).se === null ? "" : `\u00b1 ${Ui.number(find(procedure).se, 2)}`,
    ...options,
  },
];

function byHypothesis(score, years) {
  const risk = (procedure, model) => score(procedure.name, model, "risk3");
  const safe = (procedure) =>
    Loop.models().every((model) => Loop.passes(risk(procedure, model).value));
  return Ui.table(
    `Risk 3 in ${years}, by operating model`,
    Loop.procedures(),
    [
      ["Procedure", (procedure) => procedure],
      ["Passes under all", safe, { flag: (passes) => !passes }],
      ...Loop.modelsAndMixture().map((model) =>
        scored(model, (procedure) => risk(procedure, model), {
          decimals: 3,
          flag: (value) => !Loop.passes(value),
        }),
      ),
      scored("Weighted yield", (procedure) => score(procedure.name, Loop.WEIGHTED, "yield")),
    ],
    {
      size: "wide matrix",
      note:
        "Risk 3 is the highest yearly probability that the stock is under the operating model's " +
        `own limit. Shaded cells are over ${Loop.summary().riskLevel}.`,
    },
  );
}

export default {
  id: "procedures",
  title: "Procedures by hypotheses",
  lead: "Which ways of setting quotas are safe under every operating model. Under each value is its Monte Carlo error.",
  exists: Loop.exists,
  draw(controls) {
    const loop = Loop.summary();
    const period = Loop.period(controls);
    const score = Loop.scores(period);
    const measures = Store.distinct(Store.rows("measures.csv"), "measure");
    const model = controls.choose("Measures under", Loop.modelsAndMixture(), {
      first: Loop.modelsAndMixture().at(-1),
    });
    const seeing = Store.where(Store.rows("procedures.csv"), { seesTruth: true }).map(
      (row) => row.procedure,
    );
    return [
      byHypothesis(score, loop.periods[period]),
      Ui.list("Warnings", loop.warnings, "wide warning"),
      Ui.table(`Measures in ${loop.periods[period]}: ${model}`, Loop.procedures(), [
        ["Procedure", (procedure) => procedure],
        ...measures.map((measure) =>
          scored(HEADINGS.get(measure) ?? measure, (each) => score(each.name, model, measure)),
        ),
      ]),
      Ui.table(
        "Operating models",
        Store.rows("operating-models.csv"),
        [
          ["Operating model", "operatingModel"],
          ["Weight", "weight"],
          ["Stock", (row) => Store.name(row.stock)],
          ["Limit", "limit", { under: (row) => row.limitName }],
        ],
        { size: "" },
      ),
      Ui.list(
        "This evaluation",
        [
          loop.description,
          `${loop.replicates} simulated replicates of each operating model, seed ${loop.design.seed}.`,
          seeing.length > 0 && `These use the true stock, as no manager can: ${seeing.join(", ")}.`,
        ].filter(Boolean),
      ),
      Ui.list("Notes", loop.notes, "wide"),
    ];
  },
};
