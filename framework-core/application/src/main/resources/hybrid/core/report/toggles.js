/* The legend beside the menu, whose switches show and hide variants. */
import * as Slots from "./shared/slots.js";
import * as Store from "./store.js";
import * as Ui from "./widgets.js";

const hide = (variants) => Store.set("off", Store.distinct(variants, "index").join(","));

/** One switch, for a variant or for all the variants of an option. */
function toggle({ name, style, variants }) {
  const hidden = Store.hidden();
  const off = Store.variants.filter((v) => hidden.has(v.index));
  const usable = variants.filter((v) => v.fit.converged);
  const on = usable.filter((v) => !hidden.has(v.index));
  const detail =
    variants.length > 1
      ? ` (${on.length} of ${variants.length})`
      : usable.length === 0 && ` (${variants[0].fit.status})`;
  return Ui.make(
    "label",
    { className: "toggle" },
    Ui.make("input", {
      type: "checkbox",
      checked: on.length > 0,
      indeterminate: on.length > 0 && on.length < usable.length,
      disabled: usable.length === 0,
      onchange: () =>
        hide(on.length > 0 ? [...off, ...on] : off.filter((v) => !variants.includes(v))),
    }),
    Ui.swatch(style),
    name,
    detail,
  );
}

function colourMenu() {
  const chosen = Slots.chosen() ?? "variant";
  return Ui.make(
    "select",
    { onchange: (event) => Store.set("by", event.target.value), ariaLabel: "Colour by" },
    [...Slots.all(), "variant"].map((value) =>
      Ui.make("option", { value, selected: value === chosen }, `Colour by ${value}`),
    ),
  );
}

/** One choice shows all the variants that share an option. */
function onlyMenu() {
  const levels = Slots.all().flatMap((slot) => Slots.options(slot).map((label) => [slot, label]));
  const only = (event) => {
    const kept = Slots.members(...levels[event.target.selectedIndex - 1]);
    hide(Store.variants.filter((v) => !kept.includes(v)));
  };
  return Ui.make(
    "select",
    { onchange: only, ariaLabel: "Show only" },
    ["Show only...", ...levels.map((pair) => pair.join(": "))].map((text) =>
      Ui.make("option", {}, text),
    ),
  );
}

export function toggles() {
  const slots = Slots.all().length;
  return Store.variants.length < 2
    ? []
    : [
        Ui.make(
          "header",
          {},
          Ui.make("h3", {}, "Variants"),
          Ui.make("button", { onclick: () => hide([]) }, "All"),
          Ui.make("button", { onclick: () => hide(Store.variants) }, "None"),
        ),
        slots > 1 && colourMenu(),
        slots > 0 && onlyMenu(),
        ...Slots.entries().map(toggle),
      ].filter(Boolean);
}
