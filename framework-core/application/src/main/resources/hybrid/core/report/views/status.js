import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

/** A population without ages measures its stock by biomass. */
const measure = (v) =>
  v.rows("estimates.csv").some((row) => row.quantity === "ssb") ? "ssb" : "biomass";

function reference(controls, variants, quantity) {
  const rows = variants.flatMap((v) => Store.where(v.rows("status.csv"), { quantity }));
  return controls.choose(`${Store.name(quantity)} reference`, Store.distinct(rows, "reference"));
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
  return Charts.xy({
    title: `Status in ${years.join(", ")}`,
    note: "Dots have 95% intervals; diamonds are rho-adjusted. Lower right is safe.",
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
    const rows = Store.stacked("status.csv");
    const fished = Store.shown("status.csv").filter((v) =>
      v.rows("status.csv").some((row) => row.quantity === "fbar"),
    );
    const fishing = reference(controls, fished, "fbar");
    return [
      ...Store.groups(fished, measure).map(([size, variants]) =>
        statusPlot(variants, size, reference(controls, variants, size), fishing),
      ),
      curve("Yield per recruit", "yieldPerRecruit", "Weight per recruit"),
      curve("SSB per recruit", "spr", "Share of unfished"),
      curve("Equilibrium yield", "equilibriumYield", Store.axis("catch")),
      ...Store.groups(Store.shown("per-recruit.csv"), measure).map(([size, variants]) =>
        curve(
          `Equilibrium ${size === "ssb" ? "SSB" : size}`,
          "equilibriumSsb",
          Store.axis(size),
          variants,
        ),
      ),
      Ui.table("Reference points", Store.stacked("reference-points.csv"), [
        Ui.VARIANT,
        ["Name", "name"],
        ["Estimate", "estimate"],
        Ui.interval("95% interval"),
        ["Note", "note"],
      ]),
      Ui.table("Status", rows, [
        Ui.VARIANT,
        Ui.QUANTITY,
        ["Year", (row) => String(row.year)],
        ["Over", "reference"],
        ["Rho-adjusted", "rhoAdjusted"],
        ["Ratio", "ratio"],
        Ui.interval("95% interval"),
        ["P(ratio > 1)", "pOver", { decimals: 2 }],
      ]),
    ];
  },
};
