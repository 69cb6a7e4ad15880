/* Estimates over time and by age. */
const Trends = {
  /** One reported series in every variant, and the ensemble. */
  chart(quantity, {log, intervals, ensemble}) {
    const series = Store.shown().map((v) => ({...v, points: Charts.points(Store.where(v.rows("estimates.csv"), {quantity}), "year", "estimate", intervals)}));
    const mixtures = Store.groups(ensemble ? Store.where(Store.rows("ensemble.csv"), {quantity}) : [], "ensemble").map(([label, rows], i) =>
      ({name: `Ensemble of ${label}`, colour: Charts.INK, dash: i ? "dashed" : "solid", width: 2.6, onTop: true, points: Charts.points(rows, "year", "estimate", true)}));
    return Charts.xy({title: Store.name(quantity), y: Store.axis(quantity), log, series: [...series, ...mixtures]});
  },

  /** At-age rows, with selectivity as F over its highest value in the year. */
  atAge(variant) {
    const rows = variant.rows("at-age.csv").filter((row) => row.year !== null);
    const peaks = new Map(Store.groups(Store.where(rows, {quantity: "F"}), "year").map(([year, list]) => [year, Math.max(...list.map((row) => row.estimate))]));
    return [...rows, ...Store.where(rows, {quantity: "F"}).map((row) => ({...row, quantity: "Selectivity", estimate: row.estimate / peaks.get(row.year), lower: null, upper: null}))];
  },

  stockRecruit() {
    return Charts.xy({title: "Stock and recruitment", x: Store.axis("ssb"), y: Store.axis("recruitment"), fromZero: true, series: Store.shown("at-age.csv").map((v) => {
      const lag = Store.where(v.rows("at-age.csv"), {quantity: "N"})[0]?.age;
      const ssb = new Map(Store.where(v.rows("estimates.csv"), {quantity: "ssb"}).map((row) => [row.year, row.estimate]));
      return {...v, kind: "circle", points: Store.where(v.rows("estimates.csv"), {quantity: "recruitment"}).map((row) => ({x: ssb.get(row.year - lag), y: row.estimate, label: `year class ${row.year - lag}`}))};
    })});
  },
};

Store.views.push({
  id: "trends", title: "Trends", lead: "Estimates by year, with 95% intervals. The ensemble's interval includes the disagreement between its variants.",
  exists: () => Store.any("estimates.csv"),
  draw(controls) {
    const options = {intervals: controls.check("Intervals", Store.shown().length <= 6), log: controls.check("Log scale", false), ensemble: Store.has("ensemble.csv") && controls.check("Ensemble", true)};
    return [...Store.distinct(Store.all("estimates.csv"), "quantity").map((quantity) => Trends.chart(quantity, options)), Trends.stockRecruit()];
  },
}, {
  id: "ages", title: "By age", lead: "Numbers and rates in one year by age, and at one age by year. Selectivity is F over its highest value that year.",
  exists: () => Store.any("at-age.csv"),
  draw(controls) {
    const tables = Store.shown("at-age.csv").map((v) => [v, Trends.atAge(v)]);
    const all = tables.flatMap(([, rows]) => rows);
    const [years, ages] = ["year", "age"].map((key) => Store.distinct(all, key).sort((a, b) => b - a));
    const [year, age] = [controls.choose("Year", years), controls.choose("Age", ages.toReversed(), {first: ages[ages.length >> 1]})];
    const intervals = controls.check("Intervals", tables.length <= 3);
    const chart = (quantity, title, x, filter) => Charts.xy({title, x, y: Store.axis(quantity),
      series: tables.map(([v, rows]) => ({...v, points: Charts.points(Store.where(rows, {quantity, ...filter}), x.toLowerCase(), "estimate", intervals)}))});
    return Store.distinct([{quantity: "F"}, {quantity: "Selectivity"}, {quantity: "M"}, ...all], "quantity").flatMap((quantity) =>
      [chart(quantity, `${quantity} in ${year}`, "Age", {year}), chart(quantity, `${quantity} at age ${age}`, "Year", {age})]);
  },
}, {
  id: "catchability", title: "Catchability", lead: "Each survey's value per unit of stock, and any other constant that a plugin reports.",
  exists: () => Store.any("constants.csv") || Store.variants.some((v) => v.fit.converged && v.rows("at-age.csv").at(-1)?.year === null),
  draw(controls) {
    const intervals = controls.check("Intervals", Store.shown().length <= 3);
    const rows = Store.shown("at-age.csv").flatMap((v) => Store.where(v.rows("at-age.csv"), {year: null}).map((row) => ({variant: v, ...row})));
    return [...Store.groups(rows, (row) => `${row.source.replace(/^surveys\./, "")}: ${row.quantity}`).map(([title, list]) => Charts.xy({title, x: "Age", y: list[0].quantity,
      series: Store.groups(list, "variant").map(([v, own]) => ({...v, points: Charts.points(own, "age", "estimate", intervals)}))})),
    Ui.table("Without ages", Store.stacked("constants.csv"), [Ui.VARIANT, ["Source", "source"], ["Quantity", "quantity"], ["Group", "group"], ["Estimate", "estimate"], Ui.interval("95% interval")])];
  },
}, {
  id: "strata", title: "Strata", lead: "Each stratum's estimate and its share of the total, with 95% intervals.",
  exists: () => Store.any("strata.csv"),
  draw(controls) {
    const quantity = controls.quantity("strata.csv");
    const rows = Store.stacked("strata.csv");
    const last = rows.reduce((year, row) => Math.max(year, row.year), 0);
    return [...Store.groups(Store.where(rows, {quantity}), "stratum").map(([title, list]) => Charts.xy({title, size: "small", y: Store.axis(quantity),
      series: Store.groups(list, "variant").map(([v, own]) => ({...v, points: Charts.points(own, "year", "estimate", true)}))})),
    Ui.table(`Apportionment in ${last}`, Store.where(rows, {quantity: "share", year: last}), [Ui.VARIANT, ["Stratum", "stratum"], ["Share", "estimate"], Ui.interval("95% interval")])];
  },
});
