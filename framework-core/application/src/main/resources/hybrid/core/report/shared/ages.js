/* Quantities by age and year. */
import * as Store from "../store.js";

/** Several surveys can report the same quantity, so each gets its survey's name. */
const withSurvey = (row) =>
  row.source.startsWith("surveys.")
    ? { ...row, quantity: `${Store.name(row.quantity)} of ${row.source.replace("surveys.", "")}` }
    : row;

/**
 * Returns a variant's rows for one fleet or other group, or for the whole stock if the group is
 * empty. Selectivity is added as F over its highest value in the year, where there was fishing.
 */
export function rows(variant, group) {
  const own = variant
    .rows("at-age.csv")
    .filter((row) => row.year !== null && row.group === group && row.quantity !== "selectivity")
    .map(withSurvey);
  const selectivity = Store.groups(Store.where(own, { quantity: "F" }), "year").flatMap(
    ([, list]) => {
      const peak = Math.max(...list.map((row) => row.estimate));
      return list.map((row) => ({
        ...row,
        quantity: "Selectivity",
        estimate: peak > 0 ? row.estimate / peak : null,
        lower: null,
        upper: null,
      }));
    },
  );
  return [...own, ...selectivity];
}
