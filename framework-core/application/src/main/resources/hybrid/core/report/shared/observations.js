/* How observations are named and grouped. */

export const source = (row) =>
  row.kind === "landings"
    ? "Landings"
    : row.kind === "catch"
      ? "Catch at age"
      : `Survey ${row.source}`;
