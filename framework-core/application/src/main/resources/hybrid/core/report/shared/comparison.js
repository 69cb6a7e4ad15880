/* What the views share when they set variants side by side. */
import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Slots from "./slots.js";

export const size = (file) => (Store.shown(file).length > 1 ? "" : "wide");

/** Says which values the comparison's hindcast scores rest on. */
export function scored() {
  const row = Store.rows("comparison.csv").find((each) => each.hindcastValues);
  return row
    ? `The scores rest on ${row.hindcastValues} values that the variants share: ${row.hindcastSurveys}.`
    : "";
}

/** One bar for each variant, from its row of the comparison. */
export function bars(title, y, column, more) {
  const variants = Store.variants.length > 1 ? Slots.sorted(Store.shown()) : [];
  const values = variants.map(
    (v) => Store.where(Store.rows("comparison.csv"), { variant: v.name })[0][column],
  );
  return Charts.bars({
    title,
    y,
    labels: variants.map((v) => v.name),
    series: [{ name: y, quiet: true, values, colours: variants.map((v) => v.colour) }],
    ...more,
  });
}
