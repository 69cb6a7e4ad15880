import * as Charts from "../charts.js";
import * as Ages from "../shared/ages.js";
import * as Store from "../store.js";

/** More patterns than this are drawn as a line for each age, and not one for each block. */
const MOST_BLOCKS = 8;
const SURVEY = "surveys.";

/** Returns a variant's selectivity as [name, rows], for each fleet and each survey. */
function patterns(variant) {
  const all = variant.rows("at-age.csv");
  const reported = Store.where(all, { quantity: "selectivity" });
  const named = Store.distinct(Store.where(all, { quantity: "F" }), "group").filter(Boolean);
  const fleets = (named.length > 0 ? named : [""]).map((fleet) => {
    const own = reported.filter((row) =>
      fleet ? row.source === `fleets.${fleet}.fishing` : !row.source.startsWith(SURVEY),
    );
    return [
      fleet ? `Fleet ${fleet}` : "Fishery",
      own.length > 0 ? own : Store.where(Ages.rows(variant, fleet), { quantity: "Selectivity" }),
    ];
  });
  const surveys = Store.groups(
    all.filter((row) => row.source.startsWith(SURVEY)),
    "source",
  ).map(([source, rows]) => {
    const own = Store.where(rows, { quantity: "selectivity" });
    return [`Survey ${source.slice(SURVEY.length)}`, own.length > 0 ? own : relativeQ(rows)];
  });
  return [...fleets, ...surveys]
    .map(([name, rows]) => [name, rows.filter((row) => row.estimate !== null)])
    .filter(([, rows]) => rows.length > 0);
}

function relativeQ(rows) {
  const q = Store.where(rows, { quantity: "catchability", year: null });
  const peak = Math.max(...q.map((row) => row.estimate));
  return q.map((row) => ({ ...row, estimate: row.estimate / peak, lower: null, upper: null }));
}

/** Writes years as ranges, such as "1990-1999, 2005". */
function ranges(years) {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(", ");
}

/** Joins the years whose patterns differ by less than a chart can show. */
function blocks(rows) {
  const found = [];
  for (const [year, own] of Store.groups(rows, "year")) {
    const same = found.find(
      (block) =>
        block.rows.length === own.length &&
        own.every((row, i) => Math.abs(row.estimate - block.rows[i].estimate) < 5e-4),
    );
    if (same) same.years.push(year);
    else found.push({ years: [year], rows: own });
  }
  return found;
}

function cards(title, rows, intervals, note) {
  const found = blocks(rows);
  const step = (found.length - 1) / 4;
  const drawn =
    found.length > MOST_BLOCKS ? [0, 1, 2, 3, 4].map((i) => found[Math.round(i * step)]) : found;
  return [
    Charts.xy({
      title,
      note,
      x: "Age",
      y: "Selectivity",
      series: drawn.map((block, i) => ({
        name: block.years[0] === null ? "All years" : ranges(block.years),
        ...Store.style(i),
        points: Charts.points(block.rows, "age", "estimate", intervals && drawn === found),
      })),
    }),
    drawn !== found &&
      Charts.xy({
        title: `${title}, by year`,
        note,
        y: "Selectivity",
        series: Store.groups(rows, "age").map(([age, own], i) => ({
          name: `Age ${age}`,
          ...Store.style(i),
          points: Charts.points(own, "year", "estimate"),
        })),
      }),
  ];
}

const withAges = (variant) => variant.rows("at-age.csv").some((row) => row.quantity === "F");

export default {
  id: "selectivity",
  title: "Selectivity",
  lead:
    "The pattern by age of each fleet and survey, with a line for each block of years. Where " +
    "the model has no selectivity of its own, it is F or catchability over its highest value.",
  exists: () => Store.variants.some((v) => v.fit.converged && withAges(v)),
  draw(controls) {
    const variants = Store.shown("at-age.csv").filter(withAges);
    const chosen = controls.choose("Variant", Store.distinct(variants, "name"));
    const variant = variants.find((v) => v.name === chosen);
    if (!variant) return [];
    const intervals = controls.check("Intervals", true);
    return patterns(variant).flatMap(([name, rows]) =>
      cards(name, rows, intervals, Store.variants.length > 1 && variant.name),
    );
  },
};
