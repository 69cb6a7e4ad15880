import * as Ui from "../widgets.js";
import { axis, card, guides, tick, tooltip } from "./frame.js";

/** A row for each label, with a point and its range. A series is {name, colour, values: [{y, lo, hi}]}. */
export function ranges(spec) {
  const known = (series) =>
    series.values.map((p, row) => ({ ...p, row })).filter((p) => Number.isFinite(p.y));
  const marks = (series, k) => {
    const points = known(series);
    const shift = 9 * (k - (spec.series.length - 1) / 2);
    return {
      type: "custom",
      name: series.name,
      itemStyle: { color: series.colour },
      encode: { x: [0, 2, 3], y: 1 },
      data: points.map((p) => ({ value: [p.y, p.row, p.lo ?? p.y, p.hi ?? p.y], point: p })),
      renderItem({ dataIndex }, api) {
        const p = points[dataIndex];
        const colour = p.colour ?? series.colour;
        const [[cx, middle], [x1], [x2]] = [0, 2, 3].map((i) => api.coord([api.value(i), p.row]));
        const cy = middle + shift;
        const line = { stroke: colour, lineWidth: 2 };
        return {
          type: "group",
          children: [
            { type: "line", shape: { x1, x2, y1: cy, y2: cy }, style: line },
            { type: "circle", shape: { cx, cy, r: 4 }, style: { fill: colour } },
          ],
        };
      },
    };
  };
  const option = () => ({
    grid: { left: 16, right: 24, top: 12, bottom: 26, containLabel: true },
    tooltip: tooltip("item", ({ seriesName, data: { point } }) => [
      spec.labels[point.row],
      `${seriesName}: ${Ui.number(point.y)}`,
      Ui.span(point.lo, point.hi),
    ]),
    xAxis: axis(spec.y, 24, { type: "value", scale: true, axisLabel: { formatter: tick } }),
    yAxis: axis("", 0, {
      type: "category",
      data: spec.labels,
      inverse: true,
      axisLabel: { width: 230, overflow: "truncate", interval: 0, hideOverlap: false },
    }),
    series: [...spec.series.map(marks), guides(spec)],
  });
  const height = Math.max(130, 60 + spec.labels.length * (14 + 9 * spec.series.length));
  return (
    spec.series.some((each) => known(each).length > 0) &&
    card({ height, ...spec }, option, () => [
      ["label", "series", spec.y, "lower", "upper"],
      ...spec.series.flatMap((each) =>
        known(each).map((p) => [spec.labels[p.row], each.name, p.y, p.lo, p.hi]),
      ),
    ])
  );
}
