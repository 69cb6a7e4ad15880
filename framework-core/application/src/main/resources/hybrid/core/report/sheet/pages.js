/* Sheets of paper, whose type shrinks until what they hold fits. */
import * as Ui from "../widgets.js";

/** Type sizes in pixels. The last is 6 points. */
const SIZES = [12, 11.5, 11, 10.5, 10, 9.5, 9, 8.5, 8];

const COMFORTABLE = 10;

export const page = (...content) =>
  Ui.make("div", { className: "paper" }, Ui.make("div", { className: "page" }, ...content));

/** Gives a page the largest type in which it fits, and returns that size, or 0 if none does. */
function shrink(element) {
  const room = parseFloat(getComputedStyle(element).minHeight) + 1;
  const fits = (size) => {
    element.style.fontSize = size + "px";
    return (
      element.offsetHeight <= room &&
      [...element.querySelectorAll(".scroll")].every(
        (box) => box.scrollWidth <= box.clientWidth + 1,
      )
    );
  };
  return SIZES.find(fits) ?? 0;
}

/**
 * Fits two pages. If type would be small, the assumptions move to the first page or warnings to the
 * second, whichever allows the largest. Nothing is cut: a page that is still too full runs on.
 */
export function fit(root) {
  const pages = [...root.querySelectorAll(".page")];
  if (pages.length === 0) return;
  const lists = pages.map((each) => each.querySelector(".warning ul"));
  const warnings = [...lists[0].children];
  const assumptions = root.querySelector(".assumptions");
  const arrange = ({ kept, early }) => {
    lists[0].replaceChildren(...warnings.slice(0, kept));
    lists[1].replaceChildren(...warnings.slice(kept));
    if (assumptions) lists[early ? 0 : 1].parentElement.after(assumptions);
    return Math.min(...pages.map(shrink));
  };
  const layouts = [{ kept: warnings.length }, { kept: warnings.length, early: true }];
  const step = Math.ceil(warnings.length / 12);
  for (let kept = warnings.length - step; kept > 0; kept -= step) layouts.push({ kept });
  let best = { ...layouts[0], size: 0 };
  for (const layout of layouts) {
    const size = best.size < COMFORTABLE ? arrange(layout) : 0;
    if (size > best.size) best = { ...layout, size };
  }
  if (arrange(best) === 0) {
    root
      .querySelector(".lead")
      .append(" This advice is too long for two pages, so its print runs on.");
  }
}
