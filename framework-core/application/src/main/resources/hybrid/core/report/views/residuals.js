import * as Store from "../store.js";
import * as Observations from "../shared/observations.js";
import * as Residuals from "../shared/residuals.js";

export default {
  id: "residuals",
  title: "Residuals",
  lead:
    "Orange is observed over predicted, and blue under; a cross is a censored zero. If a " +
    "model is right, its one-step-ahead residuals are independent and standard normal.",
  exists: () => Store.any("predictions.csv"),
  draw(controls) {
    const source = controls.choose(
      "Data",
      Store.distinct(Store.all("predictions.csv"), Observations.source),
    );
    const kind = controls.choose(
      "Kind",
      Store.any("residuals.csv") ? ["One step ahead", "Standardised"] : ["Standardised"],
    );
    const [file, column] =
      kind === "Standardised" ? ["predictions.csv", "standardised"] : ["residuals.csv", "osa"];
    const tables = Store.shown(file).map((v) => [
      v,
      v
        .rows(file)
        .filter((row) => Observations.source(row) === source && !row.diffuse)
        .map((row) => ({ ...row, value: row[column] })),
    ]);
    const first = tables.flatMap(([, rows]) => rows)[0];
    return [
      ...Residuals.cards(tables, 3, `${kind} residual`),
      first && Residuals.tests(Observations.testedAs(first)),
    ];
  },
};
