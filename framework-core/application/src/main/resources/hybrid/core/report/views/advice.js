import * as Graphs from "../sheet/graphs.js";
import * as Options from "../sheet/options.js";
import * as Pages from "../sheet/pages.js";
import * as Status from "../sheet/status.js";
import * as Subject from "../shared/subject.js";
import * as Store from "../store.js";
import * as Ui from "../widgets.js";

function footer(subject, page) {
  const version = document.querySelector(".brand span").textContent;
  return Ui.make("footer", {}, `${subject.name}. HYBRID ${version}. Page ${page} of 2.`);
}

/** An empty list is hidden, until the pages are fitted and it is given some. */
const warnings = (title, texts) =>
  Ui.card(
    { title, size: "warning" },
    Ui.make(
      "ul",
      {},
      texts.map((text) => Ui.make("li", {}, text)),
    ),
  );

function heading(subject, year) {
  const run = Store.json("comparison.json")?.name;
  const weights = Store.json("comparison.json")?.weights;
  const noun = subject.members?.length === 1 ? "variant" : "variants";
  const model = subject.isEnsemble
    ? `${subject.name}: ${subject.members.length} ${noun} with ${weights} weights. `
    : run
      ? `Variant: ${subject.name}. `
      : "";
  return Ui.make(
    "div",
    {},
    Ui.make("div", { className: "title" }, `Advice for ${year}: ${run ?? subject.name}`),
    Ui.make("p", { className: "hint" }, `${model}Bands are 95% intervals.`),
  );
}

export default {
  id: "advice",
  title: "Advice",
  lead: "The advice sheet. Your browser prints it on two pages of A4 or Letter.",
  exists: () => Store.any("advice.csv"),
  arrange: Pages.fit,
  draw(controls) {
    const subject = Subject.choose(controls, "advice.csv");
    if (!subject) return [];
    const [{ year }] = subject.rows("advice.csv");
    return [
      Pages.page(
        heading(subject, year),
        Ui.make("div", { className: "graphs" }, Graphs.all(subject)),
        Status.table(subject),
        warnings("Warnings", subject.warnings),
        footer(subject, 1),
      ),
      Pages.page(
        warnings("Warnings, continued", []),
        Options.assumptions(subject),
        Options.catches(subject),
        Options.fleets(subject),
        Options.strata(subject),
        Options.risks(subject),
        footer(subject, 2),
      ),
    ];
  },
};
