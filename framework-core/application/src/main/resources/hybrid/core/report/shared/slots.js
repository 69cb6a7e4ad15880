/* A grid is read by slot: its variants take the colour of their option in the chosen one. */
import * as Store from "../store.js";

const option = (v, slot) => (Object.hasOwn(v.fit.levels, slot) ? v.fit.levels[slot] : null);

export const options = (slot) =>
  Store.distinct(Store.variants, (v) => option(v, slot)).filter((label) => label !== null);

export const members = (slot, label) => Store.variants.filter((v) => option(v, slot) === label);

/** The slots that have more than one option. */
export const all = () =>
  Store.distinct(
    Store.variants.flatMap((v) => Object.keys(v.fit.levels)),
    String,
  ).filter((slot) => options(slot).length > 1);

/** The slot that colours the variants, or null. At first it is the one that moves the stock most. */
export function chosen() {
  const [slots, asked] = [all(), Store.get("by")];
  if (slots.length < 2 || asked === "variant") return null;
  const drivers = Store.rows("spread.csv")
    .filter((row) => row.quantity !== "fbar")
    .toSorted((a, b) => b.share - a.share);
  return [asked, ...drivers.map((row) => row.slot), ...slots].find((slot) => slots.includes(slot));
}

/** The entries of the legend: the chosen slot's options, and then each variant that has none. */
export function entries() {
  const slot = chosen();
  return [
    ...options(slot).map((name) => ({ name, legend: name, variants: members(slot, name) })),
    ...members(slot, null).map((v) => ({ name: v.name, legend: slot && v.name, variants: [v] })),
  ].map((entry, i) => ({ ...entry, style: Store.style(i) }));
}

export function paint() {
  for (const { variants, style, legend } of entries()) {
    variants.forEach((v) => Object.assign(v, style, { legend }));
  }
}

/** Puts the variants that share an option together. */
export const sorted = (variants) =>
  entries()
    .flatMap((entry) => entry.variants)
    .filter((v) => variants.includes(v));
