import * as Ui from "../widgets.js";
import { axis, card, guides, tick, tooltip } from "./frame.js";

/** Bars for labels. A series is {name, colour, values}; long labels get horizontal bars. */
export function bars(spec) {
  const labels = {
    type: "category",
    data: spec.labels,
    inverse: !spec.x,
    axisLabel: spec.x ? {} : { width: 230, overflow: "truncate", interval: 0, hideOverlap: false },
  };
  const values = { type: "value", axisLabel: { formatter: tick } };
  const option = () => ({
    grid: { left: spec.x ? 32 : 8, right: 24, top: 12, bottom: 26, containLabel: true },
    tooltip: tooltip("item", (found) => [
      found.name,
      `${found.seriesName}: ${Ui.number(found.value)}`,
    ]),
    xAxis: spec.x ? axis(spec.x, 24, labels) : axis(spec.y, 24, values),
    yAxis: spec.x ? axis(spec.y, 38, values) : axis("", 0, labels),
    series: [
      ...spec.series.map((each) => ({
        type: "bar",
        name: each.name,
        barMaxWidth: 26,
        barGap: "8%",
        itemStyle: { color: each.colour },
        data: each.values.map((value, i) => ({
          value,
          itemStyle: each.colours && { color: each.colours[i] },
        })),
      })),
      guides(spec),
    ],
  });
  const height = spec.x
    ? null
    : Math.max(150, 60 + spec.labels.length * (12 + 10 * spec.series.length));
  return (
    spec.series.some((each) => each.values.some(Number.isFinite)) &&
    card({ height, ...spec }, option, () => [
      ["label", ...spec.series.map((each) => each.name)],
      ...spec.labels.map((label, i) => [label, ...spec.series.map((each) => each.values[i])]),
    ])
  );
}
