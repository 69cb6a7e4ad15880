/* Draws the view that the address names. */
const Page = {
  toggles() {
    const off = Store.hidden();
    const hide = (indices) => Store.set("off", indices.join(","));
    const toggle = (v) => Ui.make("label", {className: "toggle"},
      Ui.make("input", {type: "checkbox", checked: v.fit.converged && !off.has(v.index), disabled: !v.fit.converged,
        onchange: () => hide(off.has(v.index) ? [...off].filter((index) => index !== v.index) : [...off, v.index])}),
      Ui.swatch(v), v.fit.converged ? v.name : `${v.name} (${v.fit.status})`);
    return Store.variants.length < 2 ? [] : [Ui.make("header", {}, Ui.make("h3", {}, "Variants"), Ui.make("button", {onclick: () => hide([])}, "All"),
      Ui.make("button", {onclick: () => hide(Store.variants.map((v) => v.index))}, "None")), ...Store.variants.map(toggle)];
  },

  draw() {
    const views = Store.views.filter((view) => view.exists());
    const view = views.find(({id}) => "#" + id === location.hash.split("?")[0]) ?? views[0];
    const kept = Store.get("off") ? "?off=" + [...Store.hidden()].join(",") : "";
    const main = document.getElementById("view");
    document.getElementById("views").replaceChildren(...views.map((each) => Ui.make("a", {href: `#${each.id}${kept}`, ariaCurrent: each === view ? "page" : null}, each.title)));
    document.getElementById("variants").replaceChildren(...Page.toggles());
    Charts.clear();
    const controls = Ui.controls();
    const cards = view.draw(controls).filter(Boolean);
    main.replaceChildren(Ui.make("h2", {}, view.title), Ui.make("p", {className: "lead"}, view.lead), controls.element,
      cards.length > 0 ? Ui.make("div", {className: "cards"}, cards) : "None of the variants that are switched on has this.");
    if (main.dataset.view !== view.id) scrollTo(0, 0);
    Charts.start();
    Object.assign(main.dataset, {view: view.id, address: location.hash});
  },
};

Store.load(document.getElementById("results").textContent).then(() => {
  addEventListener("hashchange", Page.draw);
  Page.draw();
});
