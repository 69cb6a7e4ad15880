/* Lines and points. A series is {name, colour, dash, kind, points: [{x, y, lo, hi}]}. */
import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import { axis, card, guides, tick, tooltip } from "./frame.js";

const isLine = (series) => !series.kind;

function intervals(series) {
  const points = series.points.filter((p) => Number.isFinite(p.lo) && Number.isFinite(p.hi));
  const band = (item, api) =>
    item.dataIndexInside > 0
      ? null
      : {
          type: "polygon",
          z2: 0,
          style: { fill: series.colour, opacity: 0.13 },
          shape: {
            points: [
              ...points.map((p) => api.coord([p.x, p.lo])),
              ...points.map((p) => api.coord([p.x, p.hi])).reverse(),
            ],
          },
        };
  const bar = (item, api) => ({
    type: "polyline",
    z2: 0,
    style: { stroke: series.colour, fill: null, opacity: 0.55, lineWidth: 1.2 },
    shape: {
      points: [api.coord([api.value(0), api.value(1)]), api.coord([api.value(0), api.value(2)])],
    },
  });
  return points.length === 0
    ? []
    : [
        {
          type: "custom",
          name: series.name,
          silent: true,
          clip: true,
          z: 1,
          tooltip: { show: false },
          itemStyle: { color: series.colour },
          encode: { x: 0, y: [1, 2] },
          data: points.map((p) => [p.x, p.lo, p.hi]),
          renderItem: isLine(series) ? band : bar,
        },
      ];
}

function marks(series) {
  return {
    name: series.name,
    type: isLine(series) ? "line" : "scatter",
    zlevel: 0,
    z: series.onTop ? 5 : 3,
    data: series.points.map((p) => ({ value: [p.x, p.y], point: p })),
    symbol: series.kind ?? "circle",
    symbolRotate: series.kind === "triangle" ? 180 : 0,
    symbolSize: series.size ?? 5,
    showSymbol: series.points.length === 1,
    itemStyle: { color: series.colour, opacity: 0.9 },
    lineStyle: { width: series.width ?? 1.8, type: series.dash ?? "solid" },
  };
}

function xyOption(spec, list) {
  const whole = /^(Year|Age|Start|Years ahead)$/.test(spec.x);
  const few =
    Store.distinct(
      list.flatMap((each) => each.points),
      "x",
    ).length < 8 || spec.x !== "Year";
  const line = ({ seriesName, data: { point }, seriesIndex }) => [
    Ui.swatch(list[seriesIndex]),
    `${seriesName}: ${Ui.number(point.y, 4)}` +
      (Number.isFinite(point.lo) ? ` (${Ui.number(point.lo)} to ${Ui.number(point.hi)})` : "") +
      (point.label ? ", " + point.label : ""),
  ];
  const lines = (found) => {
    const all = [found]
      .flat()
      .filter((each) => each.data?.point)
      .sort((a, b) => b.value[1] - a.value[1]);
    const picked =
      all.length > 12
        ? [...all.slice(0, 6).map(line), `${all.length - 12} more`, ...all.slice(-6).map(line)]
        : all.map(line);
    return all.length === 0
      ? []
      : [`${spec.x}: ${whole ? all[0].value[0] : Ui.number(all[0].value[0], 4)}`, ...picked];
  };
  const values = list
    .flatMap((each) => each.points.flatMap((p) => [p.y, p.lo, p.hi]))
    .filter((value) => value > 0)
    .map(Math.log10);
  const half = (pick, round) => 10 ** (round(2 * values.reduce((a, b) => pick(a, b))) / 2);
  const logAxis = () =>
    values.length === 0
      ? {}
      : {
          type: "log",
          min: Number(half(Math.min, Math.floor).toPrecision(1)) * 0.999999,
          max: Math.ceil(half(Math.max, Math.ceil) * 1e9) / 1e9,
          axisLabel: { formatter: (v) => tick(Number(v.toPrecision(1))) },
        };
  const reach = (guide, pick) =>
    guide > 0 ? (range) => (pick(range) < guide ? 1.1 * guide : null) : null;
  return {
    grid: { left: 64, right: 18, top: 14, bottom: 40 },
    tooltip: tooltip(whole ? "axis" : "item", lines),
    xAxis: axis(
      spec.x,
      24,
      whole
        ? {
            type: "value",
            min: "dataMin",
            max: "dataMax",
            minInterval: 1,
            splitLine: { show: false },
            axisLabel: { formatter: String, showMinLabel: few, showMaxLabel: few },
          }
        : {
            type: "value",
            scale: !spec.fromZero,
            max: spec.xMax ?? reach(spec.xGuide, (range) => range.max),
            axisLabel: { formatter: tick },
          },
    ),
    yAxis: axis(spec.y, 50, {
      type: "value",
      scale: spec.free,
      max: spec.yMax ?? reach(spec.yGuide, (range) => range.max),
      axisLabel: { formatter: tick },
      ...(spec.log ? logAxis() : {}),
    }),
    series: [...list.map(marks), ...list.flatMap(intervals), guides(spec)],
  };
}

/** Whether a line is positive throughout, and spans a factor of 30 or more. */
function spansOrders(series) {
  const lines = series
    .filter(isLine)
    .map((each) => each.points.map((p) => p.y).filter(Number.isFinite));
  return (
    lines.flat().every((y) => y > 0) && lines.some((ys) => Math.max(...ys) >= 30 * Math.min(...ys))
  );
}

/** Settles a scale that is "automatic", and says what a log scale cannot show. */
function scaled(spec) {
  const log = spec.log === "automatic" ? spansOrders(spec.series) : spec.log;
  const lost = spec.series.flatMap((each) => each.points).filter((p) => p.y !== null && p.y <= 0);
  const notes = [
    spec.note,
    log && spec.log === "automatic" && "The scale is logarithmic.",
    log && lost.length > 0 && `Values of zero or less are not drawn (${lost.length}).`,
  ];
  return { ...spec, log, note: notes.filter(Boolean).join(" ") || undefined };
}

/** Lines with bands, and points with bars. */
export function xy(given) {
  const spec = scaled(given);
  const usable = (p) => Number.isFinite(p.x) && Number.isFinite(p.y) && !(spec.log && p.y <= 0);
  const list = spec.series
    .map((each) => ({ ...each, points: each.points.filter(usable) }))
    .filter((each) => each.points.length > 0);
  return (
    list.length > 0 &&
    card(
      { ...spec, series: list },
      () => xyOption({ x: "Year", ...spec }, list),
      () => [
        ["series", spec.x ?? "Year", spec.y, "lower", "upper"],
        ...list.flatMap((each) => each.points.map((p) => [each.name, p.x, p.y, p.lo, p.hi])),
      ],
    )
  );
}

/** Turns rows into points, with their intervals if asked. */
export const points = (rows, x, y, withIntervals) =>
  rows.map((row) => ({
    x: row[x],
    y: row[y],
    ...(withIntervals ? { lo: row.lower, hi: row.upper } : {}),
  }));
