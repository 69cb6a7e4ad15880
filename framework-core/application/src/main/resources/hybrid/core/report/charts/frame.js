/* What all charts share: a card that is drawn when it comes into sight, axes, and saving. */
import * as echarts from "echarts";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export const INK = "#1c2733";
const live = [];
const pending = new Map();
const sight = new IntersectionObserver(
  (entries) =>
    entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { rootMargin: "600px" },
);

function draw(element) {
  if (pending.has(element)) {
    live.push(echarts.init(element, null, { renderer: element.dataset.renderer }));
    live.at(-1).setOption(pending.get(element)());
    pending.delete(element);
  }
}

export function tick(value) {
  const [size, suffix] = [
    [1e9, "bn"],
    [1e6, "M"],
    [1e3, "k"],
    [1, ""],
  ].find(([least]) => Math.abs(value) >= least) ?? [1, ""];
  return value !== 0 && Math.abs(value) < 1e-3
    ? Number(value.toPrecision(2)).toExponential()
    : Number((value / size).toPrecision(4)) + suffix;
}

export function axis(name, gap, more) {
  return {
    name,
    nameLocation: "middle",
    nameGap: gap,
    nameTextStyle: { color: "#5a6877", fontSize: 11 },
    axisLine: { show: true, onZero: false, lineStyle: { color: "#9aa7b4" } },
    splitLine: { lineStyle: { color: "#edf1f5" } },
    ...more,
    axisLabel: { color: "#5a6877", fontSize: 11, hideOverlap: true, ...more.axisLabel },
  };
}

/** The browser writes the SVG, since ECharts' own export does not escape the text in it. */
function svgAddress(chart) {
  chart.getZr().refreshImmediately();
  const text = new XMLSerializer().serializeToString(chart.getDom().querySelector("svg"));
  return "data:image/svg+xml;charset=utf-8," + encodeURIComponent(text);
}

/** A saved image is drawn again with its title and a full legend, so that it stands alone. */
function saveImage({ title, series = [] }, drawn, format) {
  const labels = new Map(series.map((each) => [each.name, each.legend]));
  const option = {
    ...drawn,
    series: drawn.series.map((each) => ({ ...each, name: labels.get(each.name) ?? each.name })),
  };
  const names = Store.distinct(
    option.series.filter((each) => each.name),
    "name",
  );
  const extra = 36 + 22 * Math.ceil(names.length / 3);
  const chart = echarts.init(Ui.make("div", {}), null, {
    renderer: format === "svg" ? "svg" : "canvas",
    width: 960,
    height: 480 + extra,
  });
  chart.setOption({
    ...option,
    backgroundColor: "#fff",
    title: { text: title, left: 12, top: 8 },
    legend: { data: names, top: 36, left: 12 },
    grid: { ...option.grid, top: extra + 16 },
  });
  Ui.download(
    title,
    format,
    format === "svg" ? svgAddress(chart) : chart.getDataURL({ pixelRatio: 2 }),
  );
  chart.dispose();
}

export function card(spec, option, lines) {
  const element = Ui.make("div", {
    className: spec.labels && !spec.x ? "chart bars" : "chart",
    role: "img",
    ariaLabel: spec.title,
  });
  const whole = () => ({
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    ...option(),
  });
  if (spec.height) element.style.height = spec.height + "px";
  element.dataset.renderer = spec.vector ? "svg" : "canvas";
  pending.set(element, whole);
  const images = ["png", "svg"].map((format) =>
    Ui.make(
      "button",
      { title: "Save as an image", onclick: () => saveImage(spec, whole(), format) },
      format.toUpperCase(),
    ),
  );
  return Ui.card(
    { ...spec, buttons: [...images, Ui.csvButton(spec.title, lines)] },
    legend(spec.series ?? []),
    element,
  );
}

/**
 * Variants are named once, beside their switches. Other series are named over their chart, and so
 * are the options of the slot that colours a grid.
 */
function legend(series) {
  const glyphs = { circle: "\u25cf", diamond: "\u25c6", triangle: "\u25bc", rect: "\u25a0" };
  const glyph = (each) => {
    const mark = Ui.make("span", {}, glyphs[each.kind ?? "rect"] + " ");
    mark.style.color = each.colour;
    return mark;
  };
  const named = Store.groups(
    series.filter((each) => (!each.fit || each.legend) && !each.quiet),
    (each) => each.legend ?? each.name,
  );
  return Ui.make(
    "div",
    { className: "legend" },
    named.map(([name, [each]]) =>
      Ui.make("span", {}, each.kind || each.values ? glyph(each) : Ui.swatch(each), name),
    ),
  );
}

export function tooltip(trigger, lines) {
  return {
    trigger,
    confine: true,
    textStyle: { fontSize: 12, color: INK },
    formatter: (found) =>
      Ui.make(
        "div",
        {},
        lines(found).map((line) => Ui.make("div", {}, line)),
      ),
  };
}

export function guides({ xGuide, yGuide, diagonal }) {
  const data = [
    xGuide !== undefined && { xAxis: xGuide },
    yGuide !== undefined && { yAxis: yGuide },
    diagonal && [{ coord: [-3, -3] }, { coord: [3, 3] }],
  ].filter(Boolean);
  return {
    type: "line",
    silent: true,
    data: [],
    markLine: {
      symbol: "none",
      silent: true,
      label: { show: false },
      precision: 6,
      lineStyle: { color: "#7c8996" },
      data,
    },
  };
}

addEventListener("resize", () => live.forEach((chart) => chart.resize()));
addEventListener("beforeprint", () => [...pending.keys()].forEach(draw));

export function clear() {
  live.splice(0).forEach((chart) => chart.dispose());
  pending.clear();
  sight.disconnect();
}

export const start = () =>
  [...pending.keys()].forEach((element, i) => (i < 8 ? draw(element) : sight.observe(element)));
