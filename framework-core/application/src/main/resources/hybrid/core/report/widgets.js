/* Elements of the page. Text only ever becomes text nodes, never markup. */
import * as Store from "./store.js";

export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(
    ...children.flat().filter((child) => child !== null && child !== undefined && child !== false),
  );
  return element;
}

export function number(value, digits = 3) {
  if (typeof value !== "number")
    return value === true ? "yes" : value === false ? "no" : (value ?? "");
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) || Number.isInteger(value)
    ? Math.round(value).toLocaleString("en")
    : value.toPrecision(digits);
}

export function swatch(style) {
  const line = make("span", { className: "swatch" });
  Object.assign(line.style, { borderColor: style.colour, borderTopStyle: style.dash ?? "solid" });
  return line;
}

export function download(title, extension, href) {
  make("a", {
    href,
    download: `${title
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, "-")
      .slice(0, 80)}.${extension}`,
  }).click();
}

export function csvButton(title, lines) {
  const cell = (value) =>
    typeof value === "string"
      ? `"${value.replace(/^[=+\-@\t\r']/, "'$&").replaceAll('"', '""')}"`
      : (value ?? "");
  const text = () =>
    lines()
      .map((line) => line.map(cell).join(","))
      .join("\n") + "\n";
  return make(
    "button",
    {
      title: "Save these numbers",
      onclick: () =>
        download(title, "csv", URL.createObjectURL(new Blob([text()], { type: "text/csv" }))),
    },
    "CSV",
  );
}

export function card({ title, note, size = "", buttons = [] }, ...content) {
  return make(
    "section",
    { className: "card " + size },
    make("header", {}, make("h3", {}, title), buttons),
    note && make("p", { className: "hint" }, note),
    ...content,
  );
}

/** An interval as text, or null if it has neither end. */
export const span = (lower, upper) =>
  (lower ?? upper ?? null) === null ? null : `${number(lower ?? "?")} to ${number(upper ?? "?")}`;

/** A variant is shown with its line. */
const named = (content) => (content?.colour ? [swatch(content), content.name] : content);

const value = (row, [, key]) => (typeof key === "function" ? key(row) : row[key]);

function cell(row, column, align) {
  const [content, { flag, decimals, range, under } = {}] = [value(row, column), column[2]];
  if (content?.colour) return make("td", { className: "name" }, named(content));
  const text =
    decimals === undefined || typeof content !== "number"
      ? number(content)
      : content.toFixed(decimals);
  const flagged = (content ?? null) !== null && flag?.(content, row);
  const details = text === "" ? [] : [range && span(...range(row)), under?.(row)];
  return make(
    "td",
    { className: align + (flagged ? " flag" : "") },
    text,
    details.filter(Boolean).map((detail) => make("small", {}, detail)),
  );
}

/** A table's cells as they are saved, in which what stands under a value gets columns of its own. */
function saved(rows, columns) {
  const flat = columns.flatMap((column) => {
    const [heading, { range, under } = {}] = [column[0].name ?? column[0], column[2]];
    return [
      [heading, (row) => value(row, column)?.name ?? value(row, column)],
      range && [`${heading}, lower`, (row) => range(row)[0]],
      range && [`${heading}, upper`, (row) => range(row)[1]],
      under && [`${heading}, detail`, under],
    ].filter(Boolean);
  });
  return [flat.map(([heading]) => heading), ...rows.map((row) => flat.map(([, of]) => of(row)))];
}

/**
 * A column is [heading, key or function, options]; those that are empty throughout are left out.
 * The options "range" and "under" give an interval and a text to print under a row's value.
 */
export function table(title, rows, columns, options = {}) {
  const kept = columns.filter((column) => rows.some((row) => (value(row, column) ?? "") !== ""));
  const align = kept.map((column) =>
    column[2]?.right || rows.some((row) => typeof value(row, column) === "number")
      ? "number"
      : column[2]?.label
        ? "label"
        : "",
  );
  const headings = kept.map(([heading], i) => make("th", { className: align[i] }, named(heading)));
  const line = (row) =>
    make(
      "tr",
      {},
      kept.map((column, i) => cell(row, column, align[i])),
    );
  return (
    rows.length > 0 &&
    card(
      { title, size: "wide", buttons: [csvButton(title, () => saved(rows, kept))], ...options },
      make(
        "div",
        { className: "scroll" },
        make("table", {}, make("tr", {}, headings), rows.map(line)),
      ),
    )
  );
}

/** The controls of one view. Each returns its present value. */
export function controls() {
  const element = make("div", { className: "controls" });
  return {
    element,
    choose(label, options, { text = String, first = options[0] } = {}) {
      const key = label.toLowerCase();
      const chosen = options.find((option) => String(option) === Store.get(key)) ?? first;
      if (options.length > 1) {
        element.append(
          make(
            "label",
            {},
            label,
            make(
              "select",
              { onchange: (event) => Store.set(key, event.target.value) },
              options.map((option) =>
                make("option", { value: option, selected: option === chosen }, text(option)),
              ),
            ),
          ),
        );
      }
      return chosen;
    },
    check(label, byDefault) {
      const key = label.toLowerCase().replace(" ", "-");
      const checked = Store.get(key) === null ? byDefault : Store.get(key) === "1";
      element.append(
        make(
          "label",
          {},
          make("input", {
            type: "checkbox",
            checked,
            onchange: () => Store.set(key, checked ? "0" : "1"),
          }),
          label,
        ),
      );
      return checked;
    },
    /** Returns a chart's setting "log". */
    scale() {
      const scale = this.choose("Scale", ["automatic", "log", "linear"]);
      return scale === "automatic" ? scale : scale === "log";
    },
    quantity(file) {
      return this.choose("Quantity", Store.distinct(Store.all(file), "quantity"), {
        text: Store.name,
      });
    },
  };
}

export const YEAR = ["Year", "year", { decimals: 0 }];

export const VARIANT = ["Variant", (row) => (Store.variants.length > 1 ? row.variant : null)];

export const QUANTITY = ["Quantity", (row) => Store.name(row.quantity)];

export const interval = (heading, lower = "lower", upper = "upper") => [
  heading,
  (row) => span(row[lower], row[upper]),
  { right: true },
];

/** A column of estimates over their intervals, whose ends are in KEYLower and KEYUpper. */
export const estimate = (heading, key) => [
  heading,
  key,
  { range: (row) => [row[key + "Lower"], row[key + "Upper"]] },
];

export const SCENARIO = ["Scenario", "scenario", { label: true }];

export const list = (title, texts, size) =>
  texts.length > 0 &&
  card(
    { title, size },
    make(
      "ul",
      {},
      texts.map((text) => make("li", {}, text)),
    ),
  );

export const tile = (title, figure, note) =>
  card(
    { title },
    make("div", { className: "figure" }, figure),
    make("p", { className: "hint" }, note),
  );
