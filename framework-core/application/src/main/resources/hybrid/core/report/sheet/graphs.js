/* The standard graphs of an advice sheet. */
import * as Charts from "../charts.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import * as Subject from "../shared/subject.js";

/* Dashes keep the lines apart in black and white. */
const DASHES = ["dashed", "dotted", "solid"];

/** A point this many times the highest estimate would flatten the series. */
const FAR = 2.5;

function graph(subject, quantity, parts = []) {
  // After the last year with catch, which is that of status, catch and F are only forecasts.
  const last = ["catch", "fbar"].includes(quantity)
    ? subject.members[0].rows("status.csv")[0]?.year
    : null;
  const series = (each) => subject.series(each).filter((row) => row.year <= (last ?? Infinity));
  const rows = series(quantity);
  const line = (each, style) => ({
    name: Store.name(each),
    points: Charts.points(series(each), "year", "estimate", each === quantity),
    ...style,
  });
  const top = FAR * Math.max(...rows.map((row) => row.estimate));
  const levels = quantity === "catch" ? [] : Subject.levels(subject, quantity);
  const label = ({ name, middle, isMedian }) =>
    `${isMedian ? "Median " : ""}${name} ${Ui.number(middle)}`;
  const far = levels.filter((level) => level.middle > top);
  const isCut = rows.some((row) => row.upper > top);
  return Charts.xy({
    title: Store.name(quantity),
    note: [
      levels.some((level) => level.isMedian) && "Medians are of the variants' points, by weight.",
      far.length > 0 && `Off the chart: ${far.map(label).join(", ")}.`,
      isCut && "The interval runs off the chart.",
    ]
      .filter(Boolean)
      .join(" "),
    y: Store.unit(quantity),
    yMax: isCut ? Number(top.toPrecision(1)) : undefined,
    size: "graph",
    vector: true,
    series: [
      line(quantity, { colour: Charts.INK, width: 2, onTop: true, quiet: true }),
      ...parts.map((part, i) => line(part, { ...Store.style(i), dash: DASHES[i] })),
      ...levels
        .filter((level) => level.middle <= top)
        .map((level, i) => ({
          name: label(level),
          ...Store.style(i),
          dash: DASHES[i % DASHES.length],
          width: 1.3,
          points: rows.map((row) => ({ x: row.year, y: level.middle })),
        })),
    ],
  });
}

/** Those of catch, recruitment, F and the stock that the population has. */
export const all = (subject) =>
  [
    graph(subject, "catch", ["landings", "discards"]),
    graph(subject, "recruitment"),
    graph(subject, "fbar"),
    graph(subject, subject.stock),
  ].filter(Boolean);
