import * as Charts from "../charts.js";
import * as Points from "../shared/reference-points.js";
import * as Store from "../store.js";

function reference(controls, variants, quantity) {
  const rows = variants.flatMap((v) => Store.where(v.rows("status.csv"), { quantity }));
  return controls.choose(`${Store.name(quantity)} reference`, Store.distinct(rows, "reference"));
}

/** Where an axis ends if an interval reaches far past every estimate. */
function end(ratios, uppers) {
  const far = Math.ceil(3 * Math.max(1.3, ...ratios.filter(Number.isFinite))) / 2;
  return uppers.some((upper) => upper > far) ? far : undefined;
}

/** The Kobe plot of variants that measure their stock by the same quantity. */
function statusPlot(variants, size, stock, fishing) {
  const years = Store.distinct(
    variants.flatMap((v) => v.rows("status.csv")),
    "year",
  );
  const point = (v, rhoAdjusted) => {
    const [x, y] = [
      [size, stock],
      ["fbar", fishing],
    ].map(
      ([quantity, reference]) =>
        Store.where(v.rows("status.csv"), { quantity, reference, rhoAdjusted })[0],
    );
    return x && y
      ? [
          {
            x: x.ratio,
            y: y.ratio,
            ...(rhoAdjusted ? { label: "rho-adjusted" } : { lo: y.lower, hi: y.upper }),
          },
        ]
      : [];
  };
  const range = (v) =>
    Store.where(v.rows("status.csv"), {
      quantity: size,
      reference: stock,
      rhoAdjusted: false,
    }).flatMap((row) =>
      point(v, false).flatMap(({ y }) => [
        { x: row.lower, y },
        { x: row.upper, y },
      ]),
    );
  const dots = variants.flatMap((v) => [...point(v, false), ...point(v, true)]);
  const xMax = end(
    dots.map((p) => p.x),
    variants.flatMap(range).map((p) => p.x),
  );
  const yMax = end(
    dots.map((p) => p.y),
    dots.map((p) => p.hi),
  );
  return Charts.xy({
    xMax,
    yMax,
    title: `Status in ${years.join(", ")}`,
    note:
      "Dots have 95% intervals; diamonds are rho-adjusted. Lower right is safe." +
      (xMax || yMax ? " Some intervals run off the chart." : ""),
    x: `${Store.name(size)} / ${stock}`,
    y: `Fbar / ${fishing}`,
    xGuide: 1,
    yGuide: 1,
    fromZero: true,
    series: variants.flatMap((v) => [
      { ...v, kind: "circle", size: 10, points: point(v, false) },
      { ...v, kind: "emptyDiamond", size: 11, points: point(v, true) },
      { ...v, width: 0.8, points: range(v) },
    ]),
  });
}

const YEARLY = "yearly-reference-points.csv";

/** A reference point under each year's own biology. One variant is shown with what it measures. */
function byYear(title, name, quantity, variants, note) {
  const of = (rows) => Charts.points(rows, "year", "estimate");
  const series = variants.map((v) => ({ ...v, points: of(Store.where(v.rows(YEARLY), { name })) }));
  const alone = variants.length === 1 && [
    { ...series[0], name, fit: null },
    {
      name: Store.name(quantity),
      colour: Charts.INK,
      points: of(Store.where(variants[0].rows("estimates.csv"), { quantity })),
    },
  ];
  return (
    series.some((each) => Store.distinct(each.points, "y").length > 1) &&
    Charts.xy({ title, note, y: Store.axis(quantity), series: alone || series })
  );
}

function depletion(quantity, variants) {
  return Charts.xy({
    title: `${Store.name(quantity)} over dynamic SSB0`,
    note: "The share of the stock that fishing has left.",
    y: "Share of unfished",
    series: variants.map((v) => {
      const ssb = Store.where(v.rows("estimates.csv"), { quantity });
      return {
        ...v,
        points: Store.where(v.rows(YEARLY), { name: "dynamic SSB0" }).map(({ year, estimate }) => ({
          x: year,
          y: Store.where(ssb, { year })[0]?.estimate / estimate,
        })),
      };
    }),
  });
}

const UNFISHED = "The stock without fishing, given the recruitment and growth that occurred.";
const OWN_YEAR = "With each year's own M, growth, maturity and selectivity.";

export default {
  id: "status",
  title: "Status",
  lead: "Reference points, and the stock and fishing against them in the last year with catch.",
  exists: () => Store.any("status.csv"),
  draw(controls) {
    const curve = (title, column, y, variants = Store.shown("per-recruit.csv")) =>
      Charts.xy({
        title,
        x: Store.axis("fbar"),
        y,
        fromZero: true,
        series: variants.map((v) => ({
          ...v,
          points: Charts.points(v.rows("per-recruit.csv"), "fbar", column),
        })),
      });
    const fished = Store.shown("status.csv").filter((v) =>
      v.rows("status.csv").some((row) => row.quantity === "fbar"),
    );
    const fishing = reference(controls, fished, "fbar");
    const stocks = Store.groups(fished, Store.measure).map(([size, variants]) => ({
      size,
      variants,
      name: reference(controls, variants, size),
    }));
    return [
      ...stocks.map(({ size, variants, name }) => statusPlot(variants, size, name, fishing)),
      ...stocks.map(({ size, variants }) => depletion(size, variants)),
      ...Points.statusTables(),
      Points.table(),
      Points.baselinesTable(),
      byYear(`${fishing} by year`, fishing, "fbar", fished, OWN_YEAR),
      ...stocks.map(({ size, name, variants }) =>
        byYear(`${name} by year`, name, size, variants, OWN_YEAR),
      ),
      ...stocks.map(({ size, variants }) =>
        byYear("Dynamic SSB0", "dynamic SSB0", size, variants, UNFISHED),
      ),
      curve("Yield per recruit", "yieldPerRecruit", "Weight per recruit"),
      curve("SSB per recruit", "spr", "Share of unfished"),
      curve("Equilibrium yield", "equilibriumYield", Store.axis("catch")),
      ...Store.groups(Store.shown("per-recruit.csv"), Store.measure).map(([size, variants]) =>
        curve(
          `Equilibrium ${size === "ssb" ? "SSB" : size}`,
          "equilibriumSsb",
          Store.axis(size),
          variants,
        ),
      ),
    ];
  },
};
