import * as Store from "../store.js";
import * as Ui from "../widgets.js";
import { axis, card, tooltip } from "./frame.js";

/**
 * Cells {x, y, value} by year, coloured on a scale from -limit to limit, or in one colour without
 * a limit.
 */
export function heat(spec) {
  const years = spec.cells.map((cell) => cell.x);
  const [first, last] = spec.years ?? [
    years.reduce((a, b) => Math.min(a, b), Infinity),
    years.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const labels = spec.labels ?? Store.distinct(spec.cells, "y");
  const option = () => ({
    grid: {
      left: spec.y ? 28 : 8,
      right: spec.limit ? 52 : 12,
      top: 8,
      bottom: 24,
      containLabel: true,
    },
    tooltip: tooltip("item", ({ data: { cell } }) => [
      `${cell.x}, ${spec.y ? spec.y.toLowerCase() + " " : ""}${cell.y}: ${Ui.number(cell.value)}${cell.label ?? ""}`,
    ]),
    xAxis: axis("Year", 24, {
      type: "category",
      data: Array.from({ length: last - first + 1 }, (_, i) => String(first + i)),
    }),
    yAxis: axis(spec.y, 28, {
      type: "category",
      data: labels.map(String),
      axisLabel: { width: 200, overflow: "truncate" },
    }),
    visualMap: spec.limit
      ? {
          min: -spec.limit,
          max: spec.limit,
          right: 0,
          top: "middle",
          itemWidth: 10,
          itemHeight: 110,
          text: [spec.limit, -spec.limit].map((v) => Ui.number(v, 2)),
          inRange: { color: ["#053061", "#4393c3", "#f3f1ee", "#e08214", "#7f3b08"] },
        }
      : { show: false, min: 0, max: 1, inRange: { color: ["#b9d8ea", "#0b5c8a"] } },
    series: [
      {
        type: "heatmap",
        progressive: 0,
        itemStyle: { borderColor: "#fff", borderWidth: last - first > 100 ? 0 : 0.5 },
        label: {
          show: true,
          fontSize: 9,
          formatter: ({ data }) => (data.cell.censored ? "\u00d7" : ""),
        },
        data: spec.cells.map((cell) => ({
          value: [cell.x - first, labels.indexOf(cell.y), cell.shade ?? cell.value],
          cell,
        })),
      },
    ],
  });
  return (
    spec.cells.length > 0 &&
    card(spec, option, () => [
      ["Year", spec.y ?? "series", "value"],
      ...spec.cells.map((cell) => [cell.x, cell.y, cell.value]),
    ])
  );
}
