/* Observed against predicted. */
const Fits = {
  source: (row) => (row.kind === "landings" ? "Landings" : row.kind === "catch" ? "Catch at age" : `Survey ${row.source}`),

  /** Observations that several variants share are drawn once. */
  observed(rows) {
    const unique = Store.groups(rows, (row) => `${row.year} ${row.observed} ${row.lower} ${row.censored}`).map(([, list]) => list[0]);
    return [{name: unique.some((row) => row.lower) ? "Middle of the bounds" : "Observed", kind: "circle", colour: "#4a5561", onTop: true, quiet: !unique.some((row) => row.censored || row.lower),
      points: Charts.points(Store.where(unique, {censored: false}), "year", "observed", true)},
    {name: "Zero, at the detection limit", kind: "triangle", size: 8, colour: "#b3261e", onTop: true, points: Charts.points(Store.where(unique, {censored: true}), "year", "observed")}];
  },

  /** A survey's values with the 95% intervals of their CVs. */
  surveyPoints: (rows) => rows.map((row) => {
    const spread = row.cv > 0 && row.value > 0 ? Math.exp(1.96 * Math.sqrt(Math.log1p(row.cv ** 2))) : NaN;
    return {x: row.year, y: row.value, lo: row.value / spread, hi: row.value * spread};
  }),
};

Store.views.push({
  id: "smooth", title: "Survey smooth", lead: "The surveys with the 95% intervals of their CVs, and each variant's biomass with its band. A survey whose q is estimated is under Fits.",
  exists: () => Store.variants.some((v) => v.fit.converged && !v.has("at-age.csv")),
  draw(controls) {
    const log = controls.check("Log scale", false);
    const variants = Store.shown("data.csv").filter((v) => !v.has("at-age.csv"));
    const scaled = (v, row) => !v.rows("constants.csv").some((q) => q.source === `surveys.${row.source}`);
    const rows = Store.groups(variants.flatMap((v) => v.rows("data.csv").filter((row) => scaled(v, row))), (row) => `${row.source} ${row.stratum} ${row.year}`).map(([, list]) => list[0]);
    const strata = Store.distinct(rows, "stratum");
    const symbols = ["circle", "diamond", "rect", "triangle"];
    const chart = (title, size, observed, estimates) => Charts.xy({title, size, log, y: Store.axis("biomass"), height: size === "wide" && 400, series: [
      ...Store.groups(observed, "source").map(([name, list], i) => ({name, kind: symbols[i % 4], size: 6, colour: "#4a5561", quiet: size === "small", points: Fits.surveyPoints(list)})),
      ...variants.map((v) => ({...v, points: Charts.points(estimates(v), "year", "estimate", !v.fit.spec.estimator)}))]});
    const totals = Store.groups(rows, (row) => `${row.source} ${row.year}`).map(([, list]) => list).filter((list) => list.length === strata.length || list[0].stratum === "").map((list) => {
      const value = list.reduce((sum, row) => sum + row.value, 0);
      return {...list[0], value, cv: Math.hypot(...list.map((row) => row.cv * row.value)) / value};
    });
    return [chart("Total biomass", "wide", totals, (v) => Store.where(v.rows("estimates.csv"), {quantity: "biomass"})),
      ...(strata.length > 1 ? strata : []).map((stratum) => chart(stratum, "small", Store.where(rows, {stratum}), (v) => Store.where(v.rows("strata.csv"), {stratum, quantity: "biomass"})))];
  },
}, {
  id: "fits", title: "Fits", lead: "Points are observed, and lines are each variant's prediction. Bars on landings are their bounds.",
  exists: () => Store.any("predictions.csv"),
  draw(controls) {
    const source = controls.choose("Data", Store.distinct(Store.all("predictions.csv"), Fits.source));
    const log = controls.check("Log scale", source !== "Landings");
    const rows = Store.shown("predictions.csv").flatMap((v) => v.rows("predictions.csv").filter((row) => Fits.source(row) === source).map((row) => ({variant: v, ...row})));
    const scale = (row) => (/^log( |$)/.test(row.scale) ? "" : row.scale);
    const panels = Store.groups(rows, (row) => [row.age === null ? "" : `Age ${row.age}`, row.stratum, scale(row)].filter(Boolean).join(", ") || source);
    return panels.map(([title, list]) => Charts.xy({title, size: panels.length > 2 ? "small" : "wide", log: log && !scale(list[0]), free: Boolean(scale(list[0])),
      y: scale(list[0]) || (source === "Landings" ? Store.axis("catch") : list[0].kind === "catch" ? Store.axis("N").replace("N", "Catch") : "Index (survey's unit)"),
      series: [...Fits.observed(list), ...Store.groups(list, "variant").map(([v, own]) => ({...v, points: Charts.points(own, "year", "predicted")}))]}));
  },
});
