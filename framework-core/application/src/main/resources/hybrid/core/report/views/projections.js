import * as Charts from "../charts.js";
import * as Comparison from "../shared/comparison.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const COLUMNS = [
  Ui.estimate("Catch", "catch"),
  ["Landings", "landings"],
  ["Discards", "discards"],
  ["Reported", "reportedCatch"],
  ["Unreported", "unreportedCatch"],
  ["Fbar", "fbar"],
  Ui.estimate("SSB", "ssb"),
  [
    "Biomass",
    (row) => (row.ssb === null ? row.biomass : null),
    { range: (row) => [row.biomassLower, row.biomassUpper] },
  ],
  [
    "P(under limit)",
    "pUnderLimit",
    {
      decimals: 2,
      flag: (p) => p > 0.05,
      // Results of release 1.0.0 do not name their limit.
      under: (row) => [row.limitName, Ui.number(row.limit)].filter(Boolean).join(", "),
    },
  ],
  ["P(target missed)", (row) => row.pTargetMissed || null, { decimals: 2, flag: () => true }],
];

const BEFORE =
  "Medians, with 95% intervals. The stock and its risk are those of the same year as the " +
  "catch, so they may not feel it yet.";

function fan(quantity, scenario, intervals) {
  const future = (rows) =>
    Store.where(rows, { scenario }).map((row) => ({
      x: row.year,
      y: row[quantity],
      lo: row[quantity + "Lower"],
      hi: row[quantity + "Upper"],
    }));
  const variants = Store.shown("catch-options.csv");
  const series = variants.map((v) => {
    const past = Store.where(v.rows("estimates.csv"), { quantity }).filter(
      (row) => row.year > v.fit.lastYear - 15 && row.year < v.fit.lastYear,
    );
    const later = future(v.rows("catch-options.csv"));
    return {
      ...v,
      points:
        later.length === 0
          ? []
          : [...Charts.points(past, "year", "estimate", true), ...later].map((p) =>
              intervals ? p : { x: p.x, y: p.y },
            ),
    };
  });
  const mixtures = Store.groups(Store.rows("ensemble-catch-options.csv"), "ensemble").map(
    ([label, rows]) => ({
      name: `Ensemble of ${label}`,
      colour: Charts.INK,
      width: 2.6,
      onTop: true,
      points: future(rows),
    }),
  );
  return Charts.xy({
    title: Store.name(quantity),
    y: Store.axis(quantity),
    xGuide: variants[0]?.fit.lastYear,
    series: [...series, ...mixtures],
  });
}

/** Each fleet's catch in one variant: as fitted, and then its median under a scenario. */
function byFleet(v, scenario) {
  const rows = Store.where(v.rows("fleet-catch-options.csv"), { scenario });
  const past = Store.where(v.rows("fleets.csv"), { quantity: "catch" }).filter(
    (row) => row.year > v.fit.lastYear - 15 && row.year < rows[0]?.year,
  );
  return Charts.xy({
    title: "Catch by fleet",
    note: Store.variants.length > 1 && v.name,
    size: Comparison.size("fleet-catch-options.csv"),
    y: Store.axis("catch"),
    xGuide: v.fit.lastYear,
    series: Store.groups(rows, "fleet").map(([fleet, own], i) => ({
      name: fleet,
      ...Store.style(i),
      points: [
        ...Charts.points(Store.where(past, { fleet }), "year", "estimate"),
        ...Charts.points(own, "year", "catch"),
      ],
    })),
  });
}

function decisions() {
  const all = Store.rows("decision-table.csv");
  const year = all.at(-1)?.year;
  const variants = Store.shown().filter((v) => all.some((row) => row.truth === v.name));
  const found = new Map(
    Store.where(all, { year }).map((row) => [JSON.stringify([row.advice, row.truth]), row]),
  );
  const cell = (truth) => [
    truth,
    (v) => {
      const row = found.get(JSON.stringify([v.name, truth.name]));
      return `${Ui.number(row.ssb ?? row.biomass)} (${row.pUnderLimit?.toFixed(2)})${row.pTargetMissed > 0 ? "*" : ""}`;
    },
    {
      right: true,
      flag: (text, v) => found.get(JSON.stringify([v.name, truth.name])).pUnderLimit > 0.05,
    },
  ];
  return (
    all.length > 0 &&
    Ui.table(
      `Decision table: the stock in ${year} under "${all[0].scenario}"`,
      variants,
      [["Catches advised by", (v) => v], ...variants.map(cell)],
      {
        size: "wide matrix",
        note:
          "Each column is the variant that is true. A cell is the median SSB, or biomass, and its " +
          "probability of being under its limit" +
          `${all[0].limitName ? `, ${all[0].limitName}` : ""}. A star: the catch could not always be taken.`,
      },
    )
  );
}

export default {
  id: "projections",
  title: "Projections",
  lead: "Medians and 95% intervals. The vertical line is the last fitted year.",
  exists: () => Store.any("catch-options.csv"),
  draw(controls) {
    const rows = Store.stacked("catch-options.csv");
    const scenario = controls.choose("Scenario", Store.distinct(rows, "scenario"));
    const year = controls.choose("Year", Store.distinct(rows, "year").sort().slice(1));
    const intervals = controls.check("Intervals", Store.shown().length <= 3);
    const mixed = Store.where(Store.rows("ensemble-catch-options.csv"), { year });
    const several = Store.distinct(mixed, "ensemble").length > 1;
    const own = Store.where(rows, mixed.length > 0 ? { year, scenario } : { year });
    return [
      ...[
        ...Store.distinct(rows, (row) => (row.ssb === null ? "biomass" : "ssb")),
        "catch",
        "fbar",
        "recruitment",
      ].map((quantity) => fan(quantity, scenario, intervals)),
      Ui.table(
        `The ensemble's catch options for ${year}`,
        mixed,
        [
          ["Ensemble", (row) => (several ? row.ensemble : null), { label: true }],
          Ui.SCENARIO,
          ...COLUMNS,
        ],
        {
          note: mixed[0]?.limitName
            ? "Fbar, the stock and the risk are those of taking the median catch shown, whichever " +
              "variant is true."
            : "",
        },
      ),
      Ui.table(`Catch options for ${year}`, own, [Ui.VARIANT, Ui.SCENARIO, ...COLUMNS], {
        note: BEFORE,
      }),
      ...Store.shown("fleet-catch-options.csv").map((v) => byFleet(v, scenario)),
      Ui.table(
        `Catch options by fleet for ${year}`,
        Store.where(
          Store.stacked("fleet-catch-options.csv"),
          Store.shown("fleet-catch-options.csv").length > 1 ? { year, scenario } : { year },
        ),
        [
          Ui.VARIANT,
          Ui.SCENARIO,
          ["Fleet", "fleet", { label: true }],
          ["Catch", "catch"],
          ["Landings", "landings"],
          ["Discards", "discards"],
          ["Fbar", "fbar"],
        ],
      ),
      decisions(),
      Ui.table(
        "Apportionment",
        Store.where(Store.stacked("apportionment.csv"), { year, scenario }),
        [Ui.VARIANT, ["Stratum", "stratum"], ["Share", "share"], ["Catch", "catch"]],
      ),
    ];
  },
};
