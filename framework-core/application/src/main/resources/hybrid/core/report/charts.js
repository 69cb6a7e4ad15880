/* Charts, as cards that are drawn when they come into sight. A series is {name, colour, dash, kind, points: [{x, y, lo, hi}]}. */
const Charts = (() => {
  const INK = "#1c2733";
  const live = [];
  const pending = new Map();
  const sight = new IntersectionObserver((entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)), {rootMargin: "600px"});
  const isLine = (series) => !series.kind;

  function draw(element) {
    if (pending.has(element)) {
      live.push(echarts.init(element));
      live.at(-1).setOption(pending.get(element)());
      pending.delete(element);
    }
  }

  function tick(value) {
    const [size, suffix] = [[1e9, "bn"], [1e6, "M"], [1e3, "k"], [1, ""]].find(([least]) => Math.abs(value) >= least) ?? [1, ""];
    return value !== 0 && Math.abs(value) < 1e-3 ? Number(value.toPrecision(2)).toExponential() : Number((value / size).toPrecision(4)) + suffix;
  }

  function axis(name, gap, more) {
    return {name, nameLocation: "middle", nameGap: gap, nameTextStyle: {color: "#5a6877", fontSize: 11}, axisLine: {show: true, onZero: false, lineStyle: {color: "#9aa7b4"}},
      splitLine: {lineStyle: {color: "#edf1f5"}}, ...more, axisLabel: {color: "#5a6877", fontSize: 11, hideOverlap: true, ...more.axisLabel}};
  }

  /** A saved image is drawn again with its title and a full legend, so that it stands alone. */
  function saveImage(title, option) {
    const names = Store.distinct(option.series.filter((each) => each.name), "name");
    const extra = 36 + 22 * Math.ceil(names.length / 3);
    const chart = echarts.init(Ui.make("div", {}), null, {width: 960, height: 480 + extra});
    chart.setOption({...option, title: {text: title, left: 12, top: 8}, legend: {data: names, top: 36, left: 12}, grid: {...option.grid, top: extra + 16}});
    Ui.download(title, "png", chart.getDataURL({pixelRatio: 2, backgroundColor: "#fff"}));
    chart.dispose();
  }

  function card(spec, option, lines) {
    const element = Ui.make("div", {className: spec.labels && !spec.x ? "chart bars" : "chart", role: "img", ariaLabel: spec.title});
    const whole = () => ({animation: false, textStyle: {fontFamily: getComputedStyle(document.body).fontFamily}, ...option()});
    if (spec.height) element.style.height = spec.height + "px";
    pending.set(element, whole);
    const image = Ui.make("button", {title: "Save as an image", onclick: () => saveImage(spec.title, whole())}, "PNG");
    return Ui.card({...spec, buttons: [image, Ui.csvButton(spec.title, lines)]}, legend(spec.series ?? []), element);
  }

  /** Variants are named once, beside their switches. Other series are named over their chart. */
  function legend(series) {
    const glyphs = {circle: "\u25cf", diamond: "\u25c6", triangle: "\u25bc", rect: "\u25a0"};
    const glyph = (each) => {
      const mark = Ui.make("span", {}, glyphs[each.kind ?? "rect"] + " ");
      mark.style.color = each.colour;
      return mark;
    };
    const named = Store.groups(series.filter((each) => !each.fit && !each.quiet ), "name");
    return Ui.make("div", {className: "legend"}, named.map(([name, [each]]) => Ui.make("span", {}, each.kind || each.values ? glyph(each) : Ui.swatch(each), name)));
  }

  function tooltip(trigger, lines) {
    return {trigger, confine: true, textStyle: {fontSize: 12, color: INK}, formatter: (found) => Ui.make("div", {}, lines(found).map((line) => Ui.make("div", {}, line)))};
  }

  function intervals(series) {
    const points = series.points.filter((p) => Number.isFinite(p.lo) && Number.isFinite(p.hi));
    const band = (item, api) => (item.dataIndexInside > 0 ? null : {type: "polygon", z2: 0, style: {fill: series.colour, opacity: 0.13},
      shape: {points: [...points.map((p) => api.coord([p.x, p.lo])), ...points.map((p) => api.coord([p.x, p.hi])).reverse()]}});
    const bar = (item, api) => ({type: "polyline", z2: 0, style: {stroke: series.colour, fill: null, opacity: 0.55, lineWidth: 1.2},
      shape: {points: [api.coord([api.value(0), api.value(1)]), api.coord([api.value(0), api.value(2)])]}});
    return points.length === 0 ? [] : [{type: "custom", name: series.name, silent: true, clip: true, z: 1, tooltip: {show: false}, itemStyle: {color: series.colour},
      encode: {x: 0, y: [1, 2]}, data: points.map((p) => [p.x, p.lo, p.hi]), renderItem: isLine(series) ? band : bar}];
  }

  function marks(series) {
    return {name: series.name, type: isLine(series) ? "line" : "scatter", zlevel: 0, z: series.onTop ? 5 : 3, data: series.points.map((p) => ({value: [p.x, p.y], point: p})),
      symbol: series.kind ?? "circle", symbolRotate: series.kind === "triangle" ? 180 : 0, symbolSize: series.size ?? 5, showSymbol: series.points.length === 1,
      itemStyle: {color: series.colour, opacity: 0.9}, lineStyle: {width: series.width ?? 1.8, type: series.dash ?? "solid"}};
  }

  function guides({xGuide, yGuide, diagonal}) {
    const data = [xGuide !== undefined && {xAxis: xGuide}, yGuide !== undefined && {yAxis: yGuide}, diagonal && [{coord: [-3, -3]}, {coord: [3, 3]}]].filter(Boolean);
    return {type: "line", silent: true, data: [], markLine: {symbol: "none", silent: true, label: {show: false}, precision: 6, lineStyle: {color: "#7c8996"}, data}};
  }

  function xyOption(spec, list) {
    const whole = /^(Year|Age|Start|Years ahead)$/.test(spec.x);
    const few = Store.distinct(list.flatMap((each) => each.points), "x").length < 8 || spec.x !== "Year";
    const line = ({seriesName, data: {point}, seriesIndex}) => [Ui.swatch(list[seriesIndex]),
      `${seriesName}: ${Ui.number(point.y, 4)}${Number.isFinite(point.lo) ? ` (${Ui.number(point.lo)} to ${Ui.number(point.hi)})` : ""}${point.label ? ", " + point.label : ""}`];
    const lines = (found) => {
      const all = [found].flat().filter((each) => each.data?.point).sort((a, b) => b.value[1] - a.value[1]);
      const picked = all.length > 12 ? [...all.slice(0, 6).map(line), `${all.length - 12} more`, ...all.slice(-6).map(line)] : all.map(line);
      return all.length === 0 ? [] : [`${spec.x}: ${whole ? all[0].value[0] : Ui.number(all[0].value[0], 4)}`, ...picked];
    };
    const values = list.flatMap((each) => each.points.flatMap((p) => [p.y, p.lo, p.hi])).filter((value) => value > 0).map(Math.log10);
    const half = (pick, round) => 10 ** (round(2 * values.reduce((a, b) => pick(a, b))) / 2);
    const logAxis = () => (values.length === 0 ? {} : {type: "log", min: Number(half(Math.min, Math.floor).toPrecision(1)) * 0.999999, max: Math.ceil(half(Math.max, Math.ceil) * 1e9) / 1e9, axisLabel: {formatter: (v) => tick(Number(v.toPrecision(1)))}});
    const reach = (guide, pick) => (guide > 0 ? (range) => (pick(range) < guide ? 1.1 * guide : null) : null);
    return {grid: {left: 64, right: 18, top: 14, bottom: 40}, tooltip: tooltip(whole ? "axis" : "item", lines),
      xAxis: axis(spec.x, 24, whole ? {type: "value", min: "dataMin", max: "dataMax", minInterval: 1, splitLine: {show: false}, axisLabel: {formatter: String, showMinLabel: few, showMaxLabel: few}}
        : {type: "value", scale: !spec.fromZero, max: reach(spec.xGuide, (range) => range.max), axisLabel: {formatter: tick}}),
      yAxis: axis(spec.y, 50, {type: "value", scale: spec.free, max: reach(spec.yGuide, (range) => range.max), axisLabel: {formatter: tick}, ...(spec.log ? logAxis() : {})}),
      series: [...list.map(marks), ...list.flatMap(intervals), guides(spec)]};
  }

  /** Lines with bands, and points with bars. */
  function xy(spec) {
    const usable = (p) => Number.isFinite(p.x) && Number.isFinite(p.y) && !(spec.log && p.y <= 0);
    const list = spec.series.map((each) => ({...each, points: each.points.filter(usable)})).filter((each) => each.points.length > 0);
    return list.length > 0 && card({...spec, series: list}, () => xyOption({x: "Year", ...spec}, list),
      () => [["series", spec.x ?? "Year", spec.y, "lower", "upper"], ...list.flatMap((each) => each.points.map((p) => [each.name, p.x, p.y, p.lo, p.hi]))]);
  }

  /** Cells {x, y, value} by year, coloured on a scale from -limit to limit, or in one colour without a limit. */
  function heat(spec) {
    const years = spec.cells.map((cell) => cell.x);
    const [first, last] = spec.years ?? [years.reduce((a, b) => Math.min(a, b), Infinity), years.reduce((a, b) => Math.max(a, b), -Infinity)];
    const labels = spec.labels ?? Store.distinct(spec.cells, "y");
    const option = () => ({grid: {left: spec.y ? 28 : 8, right: spec.limit ? 52 : 12, top: 8, bottom: 24, containLabel: true},
      tooltip: tooltip("item", ({data: {cell}}) => [`${cell.x}, ${spec.y ? spec.y.toLowerCase() + " " : ""}${cell.y}: ${Ui.number(cell.value)}${cell.label ?? ""}`]),
      xAxis: axis("Year", 24, {type: "category", data: Array.from({length: last - first + 1}, (_, i) => String(first + i))}),
      yAxis: axis(spec.y, 28, {type: "category", data: labels.map(String), axisLabel: {width: 200, overflow: "truncate"}}),
      visualMap: spec.limit ? {min: -spec.limit, max: spec.limit, right: 0, top: "middle", itemWidth: 10, itemHeight: 110, text: [spec.limit, -spec.limit].map((v) => Ui.number(v, 2)),
        inRange: {color: ["#053061", "#4393c3", "#f3f1ee", "#e08214", "#7f3b08"]}} : {show: false, min: 0, max: 1, inRange: {color: ["#b9d8ea", "#0b5c8a"]}},
      series: [{type: "heatmap", progressive: 0, itemStyle: {borderColor: "#fff", borderWidth: last - first > 100 ? 0 : 0.5},
        label: {show: true, fontSize: 9, formatter: ({data}) => (data.cell.censored ? "\u00d7" : "")},
        data: spec.cells.map((cell) => ({value: [cell.x - first, labels.indexOf(cell.y), cell.shade ?? cell.value], cell}))}]});
    return spec.cells.length > 0 && card(spec, option, () => [["Year", spec.y ?? "series", "value"], ...spec.cells.map((cell) => [cell.x, cell.y, cell.value])]);
  }

  /** Bars for labels. A series is {name, colour, values}; long labels get horizontal bars. */
  function bars(spec) {
    const labels = {type: "category", data: spec.labels, inverse: !spec.x, axisLabel: spec.x ? {} : {width: 230, overflow: "truncate", interval: 0, hideOverlap: false}};
    const values = {type: "value", axisLabel: {formatter: tick}};
    const option = () => ({grid: {left: spec.x ? 32 : 8, right: 24, top: 12, bottom: 26, containLabel: true},
      tooltip: tooltip("item", (found) => [found.name, `${found.seriesName}: ${Ui.number(found.value)}`]),
      xAxis: spec.x ? axis(spec.x, 24, labels) : axis(spec.y, 24, values), yAxis: spec.x ? axis(spec.y, 38, values) : axis("", 0, labels),
      series: [...spec.series.map((each) => ({type: "bar", name: each.name, barMaxWidth: 26, barGap: "8%", itemStyle: {color: each.colour},
        data: each.values.map((value, i) => ({value, itemStyle: each.colours && {color: each.colours[i]}}))})), guides(spec)]});
    const height = spec.x ? null : Math.max(150, 60 + spec.labels.length * (12 + 10 * spec.series.length));
    return spec.series.some((each) => each.values.some(Number.isFinite))
      && card({height, ...spec}, option, () => [["label", ...spec.series.map((each) => each.name)], ...spec.labels.map((label, i) => [label, ...spec.series.map((each) => each.values[i])])]);
  }

  addEventListener("resize", () => live.forEach((chart) => chart.resize()));
  addEventListener("beforeprint", () => [...pending.keys()].forEach(draw));

  return {xy, heat, bars, INK,
    /** Turns rows into points, with their intervals if asked. */
    points: (rows, x, y, withIntervals) => rows.map((row) => ({x: row[x], y: row[y], ...(withIntervals ? {lo: row.lower, hi: row.upper} : {})})),
    clear() {
      live.splice(0).forEach((chart) => chart.dispose());
      pending.clear();
      sight.disconnect();
    },
    start: () => [...pending.keys()].forEach((element, i) => (i < 8 ? draw(element) : sight.observe(element)))};
})();
