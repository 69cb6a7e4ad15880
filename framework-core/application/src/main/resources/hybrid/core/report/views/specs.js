import * as Store from "../store.js";
import * as Ui from "../widgets.js";

export default {
  id: "specs",
  title: "Specs and versions",
  lead: "Each variant's spec with its parents merged in, and what made these results.",
  exists: () => true,
  draw() {
    const show = (title, json) =>
      Ui.card(
        { title },
        Ui.make(
          "pre",
          {},
          JSON.stringify(json, null, 2).replace(/\[[^[\]{}]*\]/g, (list) =>
            list.replace(/\n\s*/g, " "),
          ),
        ),
      );
    const study = Store.json("study.json") ?? Store.json("mse.json");
    const runs = study ? [study] : Store.variants.map((v) => v.fit).filter((fit) => fit.version);
    const pairs = (pick) =>
      Store.distinct(runs.flatMap(pick), (pair) => JSON.stringify(pair)).map((text) =>
        JSON.parse(text),
      );
    return [
      ...(study
        ? [show("Design", study.design)]
        : Store.variants
            .filter((v) => !Store.hidden().has(v.index))
            .map((v) => show(v.name, v.fit.spec))),
      Ui.table(
        "Versions",
        pairs((run) => [["HYBRID", run.version], ...Object.entries(run.plugins)]),
        [
          ["Part", 0],
          ["Version", 1],
        ],
        { size: "" },
      ),
      Ui.table(
        "Data files",
        pairs((run) => Object.entries(run.dataChecksums ?? {})),
        [
          ["File", 0],
          ["SHA-256", 1],
        ],
      ),
    ];
  },
};
