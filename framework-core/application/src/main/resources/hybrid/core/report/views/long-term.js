import * as Charts from "../charts.js";
import * as Points from "../shared/reference-points.js";
import * as Subject from "../shared/subject.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const POINTS = "long-term-points.csv";
const OF_STOCK = ["Blim", "Bpa", "MSY Btrigger"];
const RUNS = {
  "no error": { dash: "dotted", colour: "#7c8996" },
  error: { dash: "dashed", colour: "#7c8996" },
  "error and trigger": { dash: "solid", colour: "#7c8996" },
};

/** A line for each level among the named points. Points that coincide share one. */
function marks(subject, names, ends) {
  const all = subject.rows(POINTS);
  const found = all.filter((row) => names.includes(row.name) && row.estimate !== null);
  return Store.groups(found, "estimate").map(([level, rows]) => ({
    name: `${rows.map((row) => row.name).join(" = ")} ${Ui.number(level)}`,
    ...Store.style(all.indexOf(rows[0])),
    width: 1.3,
    points: ends(level),
  }));
}

const across = (subject, xs) =>
  marks(subject, OF_STOCK, (y) => [xs[0], xs.at(-1)].map((x) => ({ x, y })));

/** One outcome against F in each kind of run, of which the one that matters most is in bold. */
function curve(subject, { main, point, names, ...spec }) {
  const rows = subject.rows("long-term-curves.csv");
  const runs = Store.groups(rows, "run").map(([run, own]) => ({
    name: run,
    ...RUNS[run],
    ...(run === main && { colour: Charts.INK, width: 2.4 }),
    points: own.map((row) => ({
      x: row.fbar,
      ...(run === main ? point(row) : { y: point(row).y }),
    })),
  }));
  const top = Math.max(...runs.flatMap((run) => run.points.map((p) => p.hi ?? p.y)));
  const upright = marks(subject, names, (x) => [0, top].map((y) => ({ x, y })));
  const level = spec.withLevels ? across(subject, Store.distinct(rows, "fbar")) : [];
  return Charts.xy({
    ...spec,
    x: Store.axis("fbar"),
    fromZero: true,
    series: [...runs, ...upright, ...level],
  });
}

function curves(subject) {
  return [
    curve(subject, {
      title: "Median landings",
      note: "FMSYsim is the peak with advice error, or Fp05 if that is lower.",
      y: Store.axis("landings"),
      main: "error",
      point: (row) => ({ y: row.landings ?? row.catch }),
      names: ["FMSYsim", "FMSYlower", "FMSYupper", "Fp05"],
    }),
    curve(subject, {
      title: "Risk of being under Blim",
      note: "Fp05 has a risk of 0.05 with error and trigger; Flim has 0.5 with neither.",
      y: "Probability",
      yGuide: 0.05,
      main: "error and trigger",
      point: (row) => ({ y: row.pUnderLimit }),
      names: ["FMSYsim", "Fp05", "Flim"],
    }),
    curve(subject, {
      title: `Long-term ${subject.stock === "ssb" ? "SSB" : subject.stock}`,
      note: "Medians. The band holds 90% of the years with error and trigger.",
      y: Store.axis(subject.stock),
      main: "error and trigger",
      point: (row) => ({ y: row.ssb, lo: row.ssb05, hi: row.ssb95 }),
      names: ["FMSYsim", "Fp05", "Flim"],
      withLevels: true,
    }),
  ];
}

function series(subject, point) {
  const all = Store.where(subject.rows("long-term-series.csv"), { point });
  return Store.groups(all, "quantity").map(([quantity, rows]) =>
    Charts.xy({
      title: `${Store.name(quantity)} at ${point}`,
      y: Store.axis(quantity),
      series: [
        {
          name: "Median, with 90% of replicates",
          colour: Charts.INK,
          width: 2.4,
          onTop: true,
          points: rows.map((row) => ({ x: row.year, y: row.median, lo: row.p05, hi: row.p95 })),
        },
        ...[1, 2, 3].map((k) => ({
          name: `Replicate ${k}`,
          colour: ["#9aa7b4", "#8fb8cf", "#c9b79c"][k - 1],
          width: 0.8,
          points: Charts.points(rows, "year", "run" + k),
        })),
        ...(quantity === subject.stock ? across(subject, Store.distinct(rows, "year")) : []),
      ],
    }),
  );
}

/** The points of the ensembles and of the variants, side by side. */
function compared() {
  const ensembles = Store.groups(Store.rows("ensemble-" + POINTS), "ensemble").flatMap(
    ([label, rows]) => {
      const variant = { name: `Ensemble of ${label}`, colour: Charts.INK };
      return rows.map((row) => ({ ...row, variant }));
    },
  );
  return (
    Store.shown(POINTS).length > 1 &&
    Points.matrix("The points of each variant", [...ensembles, ...Store.stacked(POINTS)], {
      label: (row) => row.name,
      value: (row) => row.estimate,
      under: (row) => row.mcError && `\u00b1 ${Ui.number(row.mcError, 2)}`,
      note: "With Monte Carlo errors. Choose a model above to see why a point is missing.",
    })
  );
}

export default {
  id: "long-term",
  title: "Long term",
  lead: "What fishing at each level leads to in the long run, and the reference points that follow.",
  exists: () => Store.any(POINTS),
  draw(controls) {
    const subject = Subject.choose(controls, POINTS);
    if (!subject) return [];
    const simulated = Store.distinct(subject.rows("long-term-series.csv"), "point");
    const point = controls.choose("Series at", simulated, { first: simulated[1] ?? simulated[0] });
    return [
      Ui.list(
        "Warnings",
        subject.warnings.filter((text) => /long-term/.test(text)),
        "wide warning",
      ),
      ...curves(subject),
      Ui.table(
        "Long-term reference points",
        subject.rows(POINTS),
        [
          ["Name", "name"],
          ["Estimate", "estimate"],
          ["Monte Carlo error", "mcError"],
          ["Note", "note"],
        ],
        { size: "" },
      ),
      ...series(subject, point),
      compared(),
    ];
  },
};
