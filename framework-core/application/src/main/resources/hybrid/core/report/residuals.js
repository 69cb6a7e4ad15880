/* Residuals of the observations and of the processes. */
const Residuals = {
  /** The standard normal quantile, by Tukey's lambda approximation, which is within 0.03 up to three sds. */
  probit: (p) => 4.91 * (p ** 0.14 - (1 - p) ** 0.14),

  /** Draws each variant's rows {year, age, stratum, value} on one scale, then their Q-Q plot. */
  cards(byVariant, limit, unit) {
    const tables = byVariant.map(([v, rows]) => [v, rows.filter((row) => row.value !== null && row.year !== null)]).filter(([, rows]) => rows.length > 0);
    const all = tables.flatMap(([, rows]) => rows);
    const place = (row) => row.age ?? (row.stratum || "all");
    const labels = Store.distinct(all, place).sort((a, b) => (typeof a === "number" ? a - b : 0));
    const years = [Math.min(...Store.distinct(all, "year")), Math.max(...Store.distinct(all, "year"))];
    const maps = labels.length === 1
      ? [Charts.xy({title: "By year", y: unit, yGuide: 0, series: tables.map(([v, rows]) => ({...v, kind: "circle", size: 6, points: Charts.points(rows, "year", "value")}))})]
      : tables.map(([v, rows]) => Charts.heat({title: v.name, y: typeof labels[0] === "number" ? "Age" : null, limit, labels, years, height: Math.min(420, 130 + 12 * labels.length),
        cells: rows.map((row) => ({x: row.year, y: place(row), value: row.value, censored: row.censored, label: row.censored ? ", a censored zero" : ""}))}));
    const quantiles = (rows) => rows.map((row) => row.value).sort((a, b) => a - b).map((y, i) => ({x: Residuals.probit((i + 0.5) / rows.length), y}));
    return [...maps, Charts.xy({title: "Q-Q plot", x: "Standard normal quantile", y: unit, diagonal: limit === 3, series: tables.map(([v, rows]) => ({...v, kind: "circle", size: 4, points: quantiles(rows)}))})];
  },

  tests(source) {
    const cell = (test) => [test, (v) => Store.where(v.rows("residual-tests.csv"), {source, test})[0]?.p, {decimals: 3, flag: (p) => p < 0.05}];
    const tests = Store.distinct(Store.where(Store.all("residual-tests.csv"), {source}), "test");
    return tests.length > 0 && Ui.table("Tests (p values)", Store.shown("residual-tests.csv"), [["Variant", (v) => v], ...tests.map(cell)], {note: "A marked value is under 0.05: evidence against the model."});
  },
};

Store.views.push({
  id: "residuals", title: "Residuals", lead: "Orange is observed over predicted, and blue under; a cross is a censored zero. If a model is right, its one-step-ahead residuals are independent and standard normal.",
  exists: () => Store.any("predictions.csv"),
  draw(controls) {
    const source = controls.choose("Data", Store.distinct(Store.all("predictions.csv"), Fits.source));
    const kind = controls.choose("Kind", Store.any("residuals.csv") ? ["One step ahead", "Standardised"] : ["Standardised"]);
    const [file, column] = kind === "Standardised" ? ["predictions.csv", "standardised"] : ["residuals.csv", "osa"];
    const tables = Store.shown(file).map((v) => [v, v.rows(file).filter((row) => Fits.source(row) === source && !row.diffuse).map((row) => ({...row, value: row[column]}))]);
    const first = tables.flatMap(([, rows]) => rows)[0];
    return [...Residuals.cards(tables, 3, `${kind} residual`), first && Residuals.tests(first.kind === "landings" ? "landings" : first.source)];
  },
}, {
  id: "processes", title: "Process errors", lead: "How far each state lies from what its process predicted. Estimated errors are shrunk towards zero; one joint draw of the states is not, and can be tested.",
  exists: () => Store.any("states.csv"),
  draw(controls) {
    const name = (row) => `${row.source}.${row.state}`;
    const processes = Store.distinct(Store.all("states.csv").filter((row) => row.year !== null), name);
    const process = controls.choose("Process", processes, {first: processes.find((each) => each.startsWith("population")) ?? processes[0]});
    const drawn = controls.choose("Kind", Store.any("process-residuals.csv") ? ["Estimated", "One joint draw"] : ["Estimated"]) !== "Estimated";
    const [file, column] = drawn ? ["process-residuals.csv", "residual"] : ["states.csv", "processError"];
    const tables = Store.shown(file).map((v) => [v, v.rows(file).filter((row) => name(row) === process).map((row) => ({...row, stratum: row.group, value: row[column]}))]);
    const sizes = tables.flatMap(([, rows]) => rows.map((row) => Math.abs(row.value))).sort((a, b) => a - b);
    const limit = drawn ? 3 : Number(sizes[Math.floor(0.97 * sizes.length)]?.toPrecision(1)) || 1;
    return [...Residuals.cards(tables, limit, drawn ? "Standardised error" : "Error (state's scale)"), Residuals.tests(process)];
  },
});
