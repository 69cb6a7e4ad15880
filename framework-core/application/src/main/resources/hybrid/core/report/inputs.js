/* What went in: the data, the parameters and the specs. */
Store.views.push({
  id: "data", title: "Data", lead: "The observations as they were read and cut. A paler cell has fewer positive values than that source's fullest year.",
  exists: () => Store.any("data.csv"),
  draw: () => Store.groups(Store.shown("data.csv"), (v) => JSON.stringify([v.fit.dataChecksums, v.rows("data.csv").length, v.fit.firstYear])).map(([, variants], i, all) => {
    const sources = Store.groups(variants[0].rows("data.csv"), Fits.source);
    const cells = sources.flatMap(([y, rows]) => {
      const years = Store.groups(rows, "year").map(([x, list]) => ({x, y, value: list.filter((row) => row.value > 0).length, label: ` positive of ${list.length} values`}));
      const most = Math.max(1, ...years.map((cell) => cell.value));
      return years.map((cell) => ({...cell, shade: cell.value / most}));
    });
    return Charts.heat({title: all.length > 1 ? `Coverage in ${variants.map((v) => v.name).join("; ")}` : "Coverage", size: "wide", cells,
      labels: sources.map(([name]) => name).reverse(), height: 70 + 30 * sources.length});
  }),
}, {
  id: "parameters", title: "Parameters", lead: "Estimates on the natural scale. A spec can start, fix or give a prior to any of these names.",
  exists: () => Store.any("parameters.csv"),
  draw: () => Store.shown("parameters.csv").map((v) => Ui.table(v.name, v.rows("parameters.csv"), [["Parameter", "parameter"], ["Estimate", "estimate"], Ui.interval("95% interval"),
    ["Status", (row) => (row.status === "estimated" ? null : row.status), {flag: (status) => status !== "fixed"}]], {size: Diagnostics.size("parameters.csv")})),
}, {
  id: "specs", title: "Specs and versions", lead: "Each variant's spec with its parents merged in, and what made these results.",
  exists: () => true,
  draw() {
    const show = (title, json) => Ui.card({title}, Ui.make("pre", {}, JSON.stringify(json, null, 2).replace(/\[[^[\]{}]*\]/g, (list) => list.replace(/\n\s*/g, " "))));
    const study = Store.json("study.json");
    const runs = study ? [study] : Store.variants.map((v) => v.fit).filter((fit) => fit.version);
    const pairs = (pick) => Store.distinct(runs.flatMap(pick), (pair) => JSON.stringify(pair)).map((text) => JSON.parse(text));
    return [...(study ? [show("Design", study.design)] : Store.variants.filter((v) => !Store.hidden().has(v.index)).map((v) => show(v.name, v.fit.spec))),
      Ui.table("Versions", pairs((run) => [["HYBRID", run.version], ...Object.entries(run.plugins)]), [["Part", 0], ["Version", 1]], {size: ""}),
      Ui.table("Data files", pairs((run) => Object.entries(run.dataChecksums ?? {})), [["File", 0], ["SHA-256", 1]])];
  },
});
