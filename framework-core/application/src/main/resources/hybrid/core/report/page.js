/* Draws the view that the address names. */
import * as Charts from "./charts.js";
import { MENU } from "./menu.js";
import * as Slots from "./shared/slots.js";
import * as Store from "./store.js";
import { toggles } from "./toggles.js";
import * as Ui from "./widgets.js";

function draw(groups) {
  const views = groups.flatMap((group) => group.views);
  const view = views.find(({ id }) => "#" + id === location.hash.split("?")[0]) ?? views[0];
  const shared = ["off", "by"].map((key) => [key, Store.get(key)]).filter(([, value]) => value);
  const kept = shared.length > 0 ? "?" + new URLSearchParams(shared) : "";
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
  Slots.paint();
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
