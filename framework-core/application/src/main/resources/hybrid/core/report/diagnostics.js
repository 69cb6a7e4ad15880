/* The analyses that refit a model. */
const Diagnostics = {
  size: (file) => (Store.shown(file).length > 1 ? "" : "wide"),

  /** Says which values the comparison's hindcast scores rest on. */
  scored() {
    const row = Store.rows("comparison.csv").find((each) => each.hindcastValues);
    return row ? `The scores rest on ${row.hindcastValues} values that the variants share: ${row.hindcastSurveys}.` : "";
  },

  /** One bar for each variant, from its row of the comparison. */
  bars(title, y, column, more) {
    const variants = Store.variants.length > 1 ? Store.shown() : [];
    const values = variants.map((v) => Store.where(Store.rows("comparison.csv"), {variant: v.name})[0][column]);
    return Charts.bars({title, y, labels: variants.map((v) => v.name), series: [{name: y, quiet: true, values, colours: variants.map((v) => v.colour)}], ...more});
  },
};

Store.views.push({
  id: "retro", title: "Retrospective", lead: "Each grey line is the fit with its last years removed. Mohn's rho is the mean relative distance of their ends from the full fit.",
  exists: () => Store.any("retro.csv"),
  draw(controls) {
    const quantity = controls.quantity("retro.csv");
    const recent = controls.check("Recent years", true);
    const charts = Store.shown("retro.csv").map((v) => {
      const mohn = Store.where(v.rows("mohn.csv"), {quantity})[0];
      const peels = Store.groups(Store.where(v.rows("retro.csv"), {quantity}).filter((row) => !recent || row.year > v.fit.lastYear - 20), "peel");
      return mohn && Charts.xy({title: v.name, size: Diagnostics.size("retro.csv"), y: Store.axis(quantity),
        note: `rho ${mohn.rho?.toFixed(3) ?? "is not known"}${mohn.lower === null ? "" : ` (95%: ${mohn.lower.toFixed(3)} to ${mohn.upper.toFixed(3)})`}, from ${mohn.peels} peels`,
        series: [...peels.map(([peel, rows]) => (peel === 0 ? {...v, width: 2.4, onTop: true, points: Charts.points(rows, "year", "estimate", true)}
          : {name: `Peel ${peel}`, quiet: true, colour: "#7c8996", width: 1.1, points: Charts.points(rows, "year", "estimate")})),
        {name: "End of a peel", kind: "circle", colour: "#4a5561", points: Charts.points(peels.slice(1).map(([, rows]) => rows.at(-1)), "year", "estimate")},
        {name: "Rho-adjusted", kind: "diamond", size: 10, colour: Charts.INK, onTop: true, points: [{x: mohn.year, y: mohn.adjusted}]}]});
    });
    return [...charts, Ui.table("Mohn's rho", Store.stacked("mohn.csv").filter((row) => Store.variants.length === 1 || row.quantity === quantity),
      [Ui.VARIANT, Ui.QUANTITY, ["Rho", "rho", {decimals: 3}], Ui.interval("95% interval"), ["Sum", "sum", {decimals: 3}], ["Peels", "peels"], ["Estimate", "estimate"], ["Adjusted", "adjusted"]]),
    Ui.table("Peels that failed or dropped something", Store.stacked("peels.csv").filter((row) => row.note), [Ui.VARIANT, ["Peel", "peel"], ["Converged", "converged"], ["Note", "note"]])];
  },
}, {
  id: "hindcast", title: "Hindcast", lead: "Surveys as predicted by fits that ended before them. Skill is on the values that all variants predicted, so it compares variants that AIC cannot.",
  exists: () => Store.any("hindcast.csv"),
  draw(controls) {
    const all = Store.stacked("hindcast.csv");
    const source = controls.choose("Survey", Store.distinct(all, "source"));
    const horizon = controls.choose("Years ahead", Store.distinct(all, "horizon").sort());
    const panels = Store.groups(Store.where(all, {source, horizon}), (row) => [source, row.age !== null && `age ${row.age}`, row.stratum].filter(Boolean).join(", "));
    return [Diagnostics.bars("Error against the last value seen; lower is better", "MASE", "mase", {xGuide: 1, note: Diagnostics.scored()}), Diagnostics.bars("Predictive density; higher is better", "Mean log score", "logScore", {note: Diagnostics.scored()}),
      ...panels.map(([title, rows]) => Charts.xy({title, size: panels.length > 2 ? "small" : "wide", y: "Index (survey's unit)", series: [
        {name: "Observed", kind: "circle", size: 7, colour: "#4a5561", onTop: true, points: Store.groups(rows, "year").map(([x, list]) => ({x, y: list[0].observed}))},
        ...Store.groups(rows, "variant").map(([v, own]) => ({...v, points: Charts.points(own.toSorted((a, b) => a.year - b.year), "year", "predicted")}))]})),
      Ui.table(`Skill on ${source}`, Store.where(Store.stacked("hindcast-skill.csv"), {source}), [Ui.VARIANT, ["Years ahead", "horizon"], ["Values", "n"], ["MASE", "mase", {flag: (v) => v > 1}], ["Log score", "logScore"]])];
  },
}, {
  id: "leave-out", title: "Leave-out", lead: "The fit without each survey in turn. A line that leaves the band shows a survey that disagrees with the other data.",
  exists: () => Store.variants.some((v) => v.rows("leave-out-summary.csv").length > 0),
  draw(controls) {
    const quantity = controls.quantity("estimates.csv");
    const dashes = ["solid", "dashed", "dotted"];
    return [...Store.shown("leave-out.csv").map((v) => Charts.xy({title: v.name, size: Diagnostics.size("leave-out.csv"), y: Store.axis(quantity), series: [
      {...v, width: 2.6, points: Charts.points(Store.where(v.rows("estimates.csv"), {quantity}), "year", "estimate", true)},
      ...Store.groups(Store.where(v.rows("leave-out.csv"), {quantity}), "without").map(([name, rows], i) =>
        ({name: `No ${name}`, colour: i < 3 ? Charts.INK : "#8b97a3", dash: dashes[i % 3], width: 1.1, points: Charts.points(rows, "year", "estimate")}))]})),
    Ui.table("Change in the last year", Store.stacked("leave-out-summary.csv").filter((row) => row.quantity === quantity || !row.converged),
      [Ui.VARIANT, ["Without", "without"], ["Estimate", "estimate"], ["Change (%)", (row) => row.change && 100 * row.change, {decimals: 1}], ["Failed", (row) => (row.converged ? null : row.note)]])];
  },
}, {
  id: "jitter", title: "Jitter", lead: "Searches from scattered starts. A point under zero is a better optimum than the fit's.",
  exists: () => Store.any("jitter.csv"),
  draw: () => [Charts.xy({title: "Where each search ended", size: "wide", x: "Start", y: "nll less the fit's", yGuide: 0,
    series: Store.shown("jitter.csv").map((v) => ({...v, kind: "circle", size: 8, points: v.rows("jitter.csv").map((row) => ({x: row.start, y: row.difference === null ? null : Number(row.difference.toFixed(3))}))}))}),
  Ui.table("Outcomes", Store.shown("jitter.csv"), [["Variant", (v) => v], ...["same", "worse", "better", "not converged"].map((outcome) =>
    [outcome, (v) => Store.where(v.rows("jitter.csv"), {outcome}).length, {flag: (count) => outcome === "better" && count > 0}])])],
}, {
  id: "profile", title: "Profiles", lead: "The rise in nll, part by part, with one parameter held. The total crosses 1.92 at the ends of the 95% interval.",
  exists: () => Store.any("profile.csv"),
  draw(controls) {
    const parameter = controls.choose("Parameter", Store.distinct(Store.all("profile.csv"), "parameter"));
    const parts = Store.distinct(Store.all("profile.csv"), "component");
    return [...Store.shown("profile.csv").map((v) => Charts.xy({title: v.name, size: Diagnostics.size("profile.csv"), x: parameter, y: "Change in nll", yGuide: 1.92,
      series: Store.groups(Store.where(v.rows("profile.csv"), {parameter}), "component").map(([name, rows]) =>
        ({name, ...(name === "total" ? {colour: Charts.INK, width: 3} : {...Store.style(parts.indexOf(name) - 1), width: 1.3}), points: Charts.points(rows, "value", "difference")}))})),
    Ui.table("Profile intervals", Store.stacked("profile-intervals.csv"), [Ui.VARIANT, ["Parameter", "parameter"], ["Estimate", "estimate"], Ui.interval("95% interval")])];
  },
}, {
  id: "self-test", title: "Self-test", lead: "Each model refitted to data simulated from itself. Its errors should centre on zero, and its 95% intervals should hold the truth 95 times in 100.",
  exists: () => Store.any("self-test.csv"),
  draw(controls) {
    const quantity = controls.quantity("self-test-years.csv");
    const series = (column, band) => Store.shown("self-test-years.csv").map((v) => ({...v, points: Charts.points(Store.where(v.rows("self-test-years.csv"), {quantity}), "year", column, band)}));
    return [Charts.xy({title: "Error, with the range of 95% of the replicates", y: "log(estimate / truth)", yGuide: 0, series: series("bias", Store.shown().length <= 6)}),
      Charts.xy({title: "Coverage", y: "Share of replicates", yGuide: 0.95, series: series("coverage")}),
      Ui.table("Summary", Store.stacked("self-test.csv"), [Ui.VARIANT, Ui.QUANTITY, ["Bias", "bias", {decimals: 3, flag: (bias, row) => Math.abs(bias) > 3 * row.biasSe}],
        ["Its error", "biasSe", {decimals: 3}], ["Coverage", "coverage", {decimals: 2}], ["Replicates", "replicates"]])];
  },
}, {
  id: "spread", title: "Structural uncertainty", lead: "How much the choice of model matters. These figures hold for all converged variants, whichever are shown.",
  exists: () => Store.has("spread.csv") || Store.has("ensemble.csv"),
  draw: () => [...Store.groups(Store.rows("spread.csv"), "quantity").map(([quantity, rows]) => Charts.bars({title: `What drives ${Store.name(quantity)} in ${rows[0].year}`, size: "small",
    y: "Share of variance", labels: rows.map((row) => row.slot), series: [{name: "Share", quiet: true, colour: "#0b5c8a", values: rows.map((row) => row.share)}]})),
  ...Store.groups(Store.rows("ensemble.csv"), (row) => `${Store.name(row.quantity)}, ${row.ensemble}`).map(([title, rows]) =>
    Charts.xy({title, size: "small", y: "Structural share of variance", series: [{name: "Structural share", quiet: true, colour: Charts.INK, points: Charts.points(rows, "year", "structuralShare")}]}))],
});
