/* Draws the view that the address names. */
import * as Charts from "./charts.js";
import { MENU } from "./menu.js";
import * as Store from "./store.js";
import * as Ui from "./widgets.js";

function toggles() {
  const off = Store.hidden();
  const hide = (indices) => Store.set("off", indices.join(","));
  const toggle = (v) =>
    Ui.make(
      "label",
      { className: "toggle" },
      Ui.make("input", {
        type: "checkbox",
        checked: v.fit.converged && !off.has(v.index),
        disabled: !v.fit.converged,
        onchange: () =>
          hide(
            off.has(v.index) ? [...off].filter((index) => index !== v.index) : [...off, v.index],
          ),
      }),
      Ui.swatch(v),
      v.fit.converged ? v.name : `${v.name} (${v.fit.status})`,
    );
  // In a grid, one choice shows all the variants that share a label.
  const levels = Store.distinct(
    Store.variants.flatMap((v) => Object.entries(v.fit.levels)),
    (pair) => JSON.stringify(pair),
  )
    .sort()
    .map((text) => JSON.parse(text));
  const only = (event) => {
    const [slot, label] = levels[event.target.selectedIndex - 1];
    hide(Store.variants.filter((v) => v.fit.levels[slot] !== label).map((v) => v.index));
  };
  const menu =
    levels.length === 0
      ? []
      : [
          Ui.make(
            "select",
            { onchange: only, ariaLabel: "Show only" },
            ["Show only...", ...levels.map((pair) => pair.join(": "))].map((text) =>
              Ui.make("option", {}, text),
            ),
          ),
        ];
  return Store.variants.length < 2
    ? []
    : [
        Ui.make(
          "header",
          {},
          Ui.make("h3", {}, "Variants"),
          Ui.make("button", { onclick: () => hide([]) }, "All"),
          Ui.make("button", { onclick: () => hide(Store.variants.map((v) => v.index)) }, "None"),
        ),
        ...menu,
        ...Store.variants.map(toggle),
      ];
}

function draw(groups) {
  const views = groups.flatMap((group) => group.views);
  const view = views.find(({ id }) => "#" + id === location.hash.split("?")[0]) ?? views[0];
  const kept = Store.get("off") ? "?off=" + [...Store.hidden()].join(",") : "";
  const main = document.getElementById("view");
  const link = (each) =>
    Ui.make(
      "a",
      { href: `#${each.id}${kept}`, ariaCurrent: each === view ? "page" : null },
      each.title,
    );
  document
    .getElementById("views")
    .replaceChildren(
      ...groups.flatMap((group) => [Ui.make("h3", {}, group.title), ...group.views.map(link)]),
    );
  document.getElementById("variants").replaceChildren(...toggles());
  Charts.clear();
  const controls = Ui.controls();
  const cards = view.draw(controls).filter(Boolean);
  main.replaceChildren(
    Ui.make("h2", {}, view.title),
    Ui.make("p", { className: "lead" }, view.lead),
    controls.element,
    cards.length > 0
      ? Ui.make("div", { className: "cards" }, cards)
      : "None of the variants that are switched on has this.",
  );
  if (main.dataset.view !== view.id) scrollTo(0, 0);
  view.arrange?.(main);
  Charts.start();
  Object.assign(main.dataset, { view: view.id, address: location.hash });
}

/** The menu's groups, each with those of its views that these results can fill. */
async function available() {
  const groups = [];
  for (const [title, modules] of Object.entries(MENU)) {
    const views = (await Promise.all(modules)).map((module) => module.default);
    groups.push({ title, views: views.filter((view) => view.exists()) });
  }
  return groups.filter((group) => group.views.length > 0);
}

await Store.load(document.getElementById("results").textContent);
const menu = await available();
addEventListener("hashchange", () => draw(menu));
draw(menu);
