import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const FILE = "sampling.json";
const POSTERIOR = { name: "Posterior", colour: "#0072b2" };
const LAPLACE = { name: "Laplace", colour: "#d55e00", dash: "dashed" };
const posterior = (row) => ({ y: row.median, lo: row.lower, hi: row.upper });
const laplace = (row) => ({ y: row.laplace, lo: row.laplaceLower, hi: row.laplaceUpper });

function verdict(v, { passed, problems }) {
  const extreme = (pick, ...columns) => {
    const values = v.rows("posterior.csv").flatMap((row) => columns.map((key) => row[key]));
    const known = values.filter(Number.isFinite);
    return known.length > 0 ? known.reduce((a, b) => pick(a, b)) : null;
  };
  const chains = v.rows("chains.csv");
  const total = (column) => Ui.number(chains.reduce((sum, row) => sum + row[column], 0));
  return [
    Ui.make(
      "div",
      { className: "tiles" },
      Ui.tile(
        "The chains",
        passed ? "Passed" : "Failed",
        `${total("draws")} draws in ${chains.length} ${chains.length === 1 ? "chain" : "chains"}`,
      ),
      Ui.tile(
        "Largest R-hat",
        extreme(Math.max, "rhat")?.toFixed(3) ?? "Not known",
        "It is 1 when the chains agree",
      ),
      Ui.tile(
        "Least effective size",
        Ui.number(extreme(Math.min, "essBulk", "essTail") ?? "Not known"),
        "In the bulk or the tails",
      ),
      Ui.tile("Divergences", total("divergences"), "Steps that the sampler could not follow"),
    ),
    Ui.list(passed ? "Cautions" : "Do not rely on the posterior below", problems, "wide warning"),
  ];
}

function differences({ passed, differences: found }) {
  const none = passed
    ? "No quantity differs enough to be named."
    : "None was found, but these chains cannot confirm the Laplace intervals.";
  return Ui.list("Where the posterior and Laplace differ", found.length ? found : [none], "wide");
}

function band([name, rows], log, all) {
  const line = (style, of) => ({
    ...style,
    points: rows.map((row) => ({ x: row.year, ...of(row) })),
  });
  return Charts.xy({
    title: Store.name(name),
    size: all.length === 1 ? "wide" : "",
    y: Store.axis(name),
    log,
    series: [line(POSTERIOR, posterior), line(LAPLACE, laplace)],
  });
}

/** Parameters have unlike units, so each is drawn on the scale of its own posterior interval. */
function intervals(all) {
  const rows = all.filter((row) => row.upper > row.lower);
  const scaled = (of) =>
    rows.map((row) =>
      Object.fromEntries(
        Object.entries(of(row)).map(([key, value]) => [
          key,
          value === null
            ? null
            : Math.max(-3, Math.min(3, (value - row.median) / (row.upper - row.lower))),
        ]),
      ),
    );
  return Charts.ranges({
    title: "The parameters' intervals",
    note: "Each is measured from its posterior median, and cut at 3. The table has the values.",
    size: "wide",
    y: "Widths of the posterior interval",
    xGuide: 0,
    labels: rows.map((row) => row.name),
    series: [
      { ...POSTERIOR, values: scaled(posterior) },
      { ...LAPLACE, values: scaled(laplace) },
    ],
  });
}

const values = (title, rows) =>
  Ui.table(
    title,
    rows,
    [
      ["Name", (row) => Store.name(row.name)],
      Ui.YEAR,
      ["Posterior", "median", { range: (row) => [row.lower, row.upper] }],
      Ui.estimate("Laplace", "laplace"),
      ["Shift", "shift", { decimals: 2 }],
      ["Width ratio", "widthRatio", { decimals: 2 }],
      ["Differs", (row) => row.differs || null, { flag: Boolean }],
      ["R-hat", "rhat", { decimals: 3 }],
      ["Bulk size", "essBulk", { decimals: 0 }],
      ["Tail size", "essTail", { decimals: 0 }],
    ],
    {
      note:
        "The shift is the posterior median less the estimate, in posterior sds. The width ratio " +
        "is the posterior's interval over Laplace's.",
    },
  );

const trace = ([name, rows]) =>
  Charts.xy({
    title: `Trace of ${name}`,
    size: "small",
    x: "Iteration",
    y: "Value",
    free: true,
    series: Store.groups(rows, "chain").map(([chain, own], i) => ({
      name: `Chain ${chain}`,
      ...Store.style(i),
      width: 0.8,
      points: Charts.points(own, "iteration", "value"),
    })),
  });

const chainTable = (v) =>
  Ui.table("Chains", v.rows("chains.csv"), [
    ["Chain", "chain"],
    ["Draws", "draws"],
    ["Step size", "stepSize"],
    ["Steps per draw", "meanSteps", { decimals: 1 }],
    ["Divergences", "divergences", { flag: (count) => count > 0 }],
    ["Trees at the depth limit", "deepestTrees"],
    ["Acceptance", "acceptance", { decimals: 2 }],
    ["E-BFMI", "energyFraction", { decimals: 2 }],
  ]);

const priorTable = (v) =>
  Ui.table(
    "Priors",
    v.rows("sampling-priors.csv"),
    [
      ["Parameter", "name"],
      ["Prior", "prior"],
      ["From", (row) => (row.added ? "added by the sampler" : "the spec")],
      ["Posterior sd over prior sd", "posteriorSdOverPriorSd", { decimals: 2 }],
    ],
    { note: "A ratio near 1 means that the prior, and not the data, sets the interval." },
  );

export default {
  id: "posterior",
  title: "Posterior",
  lead:
    "The fit's 95% intervals rest on the Laplace approximation and the delta method. Draws from " +
    "the posterior need neither, so they check those intervals.",
  exists: () => Store.any(FILE),
  draw(controls) {
    const sampled = Store.shown(FILE);
    const name = controls.choose("Variant", Store.distinct(sampled, "name"), {
      text: (each) =>
        each + (sampled.find((v) => v.name === each).json(FILE).passed ? "" : " (failed)"),
    });
    const v = sampled.find((each) => each.name === name);
    if (!v) return [];
    const log = controls.scale();
    const [parameters, yearly] = ["parameter", "series"].map((kind) =>
      Store.where(v.rows("posterior.csv"), { kind }),
    );
    const series = Store.groups(yearly, "name");
    return [
      sampled.length === 1 && Store.variants.length > 1 && Ui.card({ title: name, size: "wide" }),
      ...verdict(v, v.json(FILE)),
      differences(v.json(FILE)),
      ...series.map((each) => band(each, log, series)),
      values(
        "Each series in its last year, and where it differs",
        series.flatMap(([, rows]) => rows.filter((row) => row.differs || row === rows.at(-1))),
      ),
      intervals(parameters),
      values("Parameters", parameters),
      ...Store.groups(v.rows("traces.csv"), "name").map(trace),
      chainTable(v),
      priorTable(v),
    ];
  },
};
