import * as Store from "../store.js";
import * as Residuals from "../shared/residuals.js";

export default {
  id: "processes",
  title: "Process errors",
  lead:
    "How far each state lies from what its process predicted. Estimated errors are shrunk " +
    "towards zero; one joint draw of the states is not, and can be tested.",
  exists: () => Store.any("states.csv"),
  draw(controls) {
    const name = (row) => `${row.source}.${row.state}`;
    const processes = Store.distinct(
      Store.all("states.csv").filter((row) => row.year !== null),
      name,
    );
    const process = controls.choose("Process", processes, {
      first: processes.find((each) => each.startsWith("population")) ?? processes[0],
    });
    const drawn =
      controls.choose(
        "Kind",
        Store.any("process-residuals.csv") ? ["Estimated", "One joint draw"] : ["Estimated"],
      ) !== "Estimated";
    const [file, column] = drawn
      ? ["process-residuals.csv", "residual"]
      : ["states.csv", "processError"];
    const tables = Store.shown(file).map((v) => [
      v,
      v
        .rows(file)
        .filter((row) => name(row) === process)
        .map((row) => ({ ...row, stratum: row.group, value: row[column] })),
    ]);
    const sizes = tables
      .flatMap(([, rows]) => rows.map((row) => Math.abs(row.value)))
      .sort((a, b) => a - b);
    const limit = drawn ? 3 : Number(sizes[Math.floor(0.97 * sizes.length)]?.toPrecision(1)) || 1;
    return [
      ...Residuals.cards(tables, limit, drawn ? "Standardised error" : "Error (state's scale)"),
      Residuals.tests(process),
    ];
  },
};
