/* How observations are named. A row has a kind, and as its source a fleet, survey or table. */

/** The source of the catch where the data name no fleets. */
const WHOLE_CATCH = "catch";

const ofFleet = (row) => (row.source === WHOLE_CATCH ? "" : `, ${row.source}`);

/** Names the set of data that a row belongs to. */
export function source(row) {
  switch (row.kind) {
    case "landings":
      return "Landings" + ofFleet(row);
    case "catch":
      return "Catch at age" + ofFleet(row);
    case "table":
    case "biology":
      return `Table ${row.source}`;
    case "covariate":
      return `Covariate ${row.source}`;
    default:
      return `Survey ${row.source}`;
  }
}

/** Returns the name of a row's set of data in residual-tests.csv. */
export function testedAs(row) {
  if (row.kind !== "landings") return row.source;
  return row.source === WHOLE_CATCH ? "landings" : `${row.source} landings`;
}

/** Says whether a row may be on any scale, so that zeros and negative values are ordinary. */
export const anyScale = (row) => ["table", "covariate", "biology"].includes(row.kind);

/** How observed values are drawn beside the variants' lines. */
export const POINTS = {
  name: "Observed",
  kind: "circle",
  colour: "#4a5561",
  onTop: true,
  quiet: true,
};
