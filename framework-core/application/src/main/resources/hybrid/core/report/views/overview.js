import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Comparison from "../shared/comparison.js";
import * as Trends from "../shared/trends.js";

function messages(kind) {
  const said = Store.variants.flatMap((v) =>
    [...v.fit[kind], ...(v.analyses?.[kind] ?? [])].map((text) => ({ text, name: v.name })),
  );
  const own = Store.groups(said, "text").map(([text, list]) =>
    list.length === Store.variants.length
      ? text
      : `${list
          .slice(0, 3)
          .map((each) => each.name)
          .join("; ")}${list.length > 3 ? ` and ${list.length - 3} more` : ""}: ${text}`,
  );
  return [...(Store.json("comparison.json")?.[kind] ?? []), ...own];
}

function tiles() {
  const converged = Store.variants.filter((v) => v.fit.converged);
  const several = Store.variants.length > 1;
  const mixed = Store.distinct(Store.rows("ensemble.csv"), "ensemble").length === 1;
  const rows = mixed ? Store.rows("ensemble.csv") : several ? [] : Store.all("estimates.csv");
  const last = Store.groups(rows, "quantity")
    .map(([, list]) => list.at(-1))
    .filter((row) => ["ssb", "fbar", "biomass"].includes(row.quantity));
  return Ui.make(
    "div",
    { className: "tiles" },
    several
      ? Ui.tile(
          "Converged",
          `${converged.length} of ${Store.variants.length}`,
          "Only these are drawn",
        )
      : Ui.tile(
          "The fit",
          converged.length ? "Converged" : "Not converged",
          converged.length
            ? `${Store.variants[0].fit.observations} observations`
            : "Its numbers are not shown",
        ),
    last.map((row) =>
      Ui.tile(
        `${Store.axis(row.quantity)}, ${row.year}`,
        Ui.number(row.estimate),
        row.lower === null
          ? ""
          : `${mixed ? "Ensemble: " : "95%: "}${Ui.number(row.lower)} to ${Ui.number(row.upper)}` +
              (mixed
                ? `; ${Math.round(100 * row.structuralShare)}% of the variance is structural`
                : ""),
      ),
    ),
  );
}

function ranking() {
  const single = Store.variants.map((v) => ({
    variant: v.name,
    ...(v.fit.converged ? v.fit : { status: v.fit.status }),
  }));
  const rows = (Store.has("comparison.csv") ? Store.rows("comparison.csv") : single).map((row) => ({
    ...row,
    variant: Store.variants.find((v) => v.name === row.variant),
  }));
  const year = rows.find((row) => row.year)?.year;
  const rho = { decimals: 2, flag: (value) => value > 0.2 || value < -0.15 };
  return Ui.table(
    "Variants",
    rows,
    [
      ["Variant", "variant"],
      ["Status", "status", { flag: (status) => status !== "converged" }],
      ["Group", "group"],
      ["Rank", "rank"],
      ["nll", "nll", { decimals: 1 }],
      ["Parameters", "fixedEffects"],
      ["Diffuse states", "diffuseStates"],
      year ? ["\u0394AIC", "deltaAic", { decimals: 1 }] : ["AIC", "aic", { decimals: 1 }],
      ["Rho", (row) => row.rhoSsb ?? row.rhoBiomass, rho],
      ["MASE", "mase", { decimals: 2, flag: (value) => value > 1 }],
      ["Values scored", "hindcastValues"],
      [`SSB ${year}`, "ssb"],
      [`Fbar ${year}`, "fbar"],
      [
        `Biomass ${year}`,
        (row) => (rows.every((each) => each.ssb || !each.biomass) ? null : row.biomass),
      ],
      ["Weight", "weight", { decimals: 2 }],
      ...["ssb", "fbar", "biomass"]
        .filter(
          (quantity) =>
            new Set(rows.map((row) => row[`${quantity}Meaning`]).filter(Boolean)).size > 1,
        )
        .map((quantity) => [`${Store.name(quantity)} is`, `${quantity}Meaning`]),
    ],
    {
      note:
        year &&
        "AIC ranks only within a group, whose variants fit the same observations. " +
          "Rho is for SSB, or else biomass, and is marked outside -0.15 to 0.2. " +
          `A MASE under 1 beats the last value seen. ${Comparison.scored()}`,
    },
  );
}

/**
 * Shows each slot in which the variants differ: its type, and those settings that are not the same
 * in all.
 */
function structure() {
  const text = (value) =>
    value === undefined
      ? ""
      : typeof value === "string"
        ? value
        : JSON.stringify(value)
            .replace(/["[\]{}]/g, "")
            .replace(/[,:]/g, "$& ");
  const differs = (values) => new Set(values.map((value) => JSON.stringify(value))).size > 1;
  const describe = (value, all) => {
    if (Array.isArray(value)) return value.map((each) => describe(each, all.flat())).join(" + ");
    if (value === null || typeof value !== "object")
      return value === null ? "left out" : text(value);
    const peers = all.filter((each) => each?.type === value.type);
    const keys = Object.keys(value).filter(
      (key) => key !== "type" && (peers.length === 1 || differs(peers.map((each) => each?.[key]))),
    );
    const parts = keys
      .map(
        (key) =>
          `${key}: ${
            value.type
              ? text(value[key])
              : describe(
                  value[key],
                  peers.map((each) => each?.[key]),
                )
          }`,
      )
      .join("; ");
    return value.type ? value.type + (parts && ` (${parts})`) : parts;
  };
  const specs = Store.variants.map((v) => v.fit.spec);
  const slots = Store.distinct(specs.flatMap(Object.keys), (key) => key)
    .filter((key) => !["name", "description", "$schema", "units", "caveats"].includes(key))
    .filter((key) => (specs.length > 1 ? differs(specs.map((spec) => spec[key])) : key !== "data"));
  const cell = (v, key) =>
    v.fit.levels[key] ??
    describe(
      v.fit.spec[key],
      specs.map((spec) => spec[key]),
    );
  return specs.length > 1
    ? slots.length > 0 &&
        Ui.table("How they differ", Store.variants, [
          ["Variant", (v) => v],
          ...slots.map((key) => [key, (v) => cell(v, key)]),
        ])
    : Ui.table("The model", slots, [
        ["Slot", (key) => key],
        ["Option", (key) => cell(Store.variants[0], key)],
      ]);
}

export default {
  id: "overview",
  title: "Overview",
  exists: () => Store.variants.length > 0,
  draw(controls) {
    const quantities = Store.distinct(Store.all("estimates.csv"), "quantity");
    const stock = ["ssb", "biomass"].find((quantity) => quantities.includes(quantity));
    const headline = [stock ?? quantities[0], "fbar"].filter((quantity) =>
      quantities.includes(quantity),
    );
    const log = headline.length > 0 && controls.scale();
    const charts = headline
      .map((quantity) => Trends.chart(quantity, { log, intervals: Store.shown().length <= 6 }))
      .filter(Boolean);
    if (charts.length === 1) charts[0].classList.add("wide");
    return [
      tiles(),
      Ui.list("Warnings", messages("warnings"), "wide warning"),
      ...charts,
      ranking(),
      structure(),
      Ui.list("What was left out, filled or assumed", messages("notes"), "wide"),
    ];
  },
};
