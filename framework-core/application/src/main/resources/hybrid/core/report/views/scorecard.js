import * as Store from "../store.js";
import * as Ui from "../widgets.js";

const VERDICTS = ["passed", "partly tested", "not tested", "rejected", "no fit"];
const FINDINGS = { passed: "", flagged: "caution", "not run": "not run" };
const fixed = (places) => (row) => row.value.toFixed(places);
const probability = (row) => (row.value < 0.001 ? "< 0.001" : row.value.toFixed(3));

/** A cell says in a word what its colour means. */
function cell(row, text, detail = "") {
  if (!row || row.verdict === "not run") {
    const absent = row?.check === "rank" ? "no rank" : "not run";
    return Ui.make("td", { className: "unchecked", title: row?.note ?? "" }, absent);
  }
  const word = row.rejects ? "rejects" : FINDINGS[row.verdict];
  return Ui.make(
    "td",
    { className: word || "passes", title: row.note ?? "" },
    text(row),
    word && Ui.make("em", {}, " " + word),
    detail && Ui.make("small", {}, String(detail)),
  );
}

/** The columns, each a heading and a function from a variant's checks to its cell. */
function columns(checks, limits, brief) {
  const first = (own, check) => own.find((row) => row.check === check);
  const column = (heading, limit, check, text, detail = () => "") => [
    heading,
    limit,
    (own) => {
      const row = first(own, check);
      return cell(row, text, brief ? "" : detail(row));
    },
  ];
  const flaggedSubject = (row) => (row.verdict === "flagged" ? row.subject : "");
  const surveys = Store.distinct(
    checks.filter((row) => row.check === "hindcast" && row.subject !== ""),
    "subject",
  );
  const hindcast = (survey) => [
    `MASE, ${survey}`,
    `at most ${limits.mase}`,
    (own) =>
      cell(
        own.find((row) => row.check === "hindcast" && row.subject === survey),
        fixed(2),
      ),
  ];
  return [
    column("Converged", "", "convergence", (row) => (row.verdict === "passed" ? "yes" : "no")),
    column("At a boundary", "none", "boundaries", fixed(0), flaggedSubject),
    column("Residual p", `at least ${limits.residualP}`, "residuals", probability, flaggedSubject),
    column("Mohn's rho", `${limits.rhoLower} to ${limits.rhoUpper}`, "rho", fixed(3)),
    ...(surveys.length > 0 ? surveys.map(hindcast) : [column("MASE", "", "hindcast", fixed(2))]),
    column(
      "Behind in AIC",
      `at most ${limits.deltaAic}`,
      "rank",
      (row) => `${row.value.toFixed(1)} in ${row.subject.replace("group ", "")}`,
    ),
  ];
}

function matrix(summary, checks) {
  const byVariant = new Map(Store.groups(checks, "variant"));
  const weights = new Map(Store.rows("comparison.csv").map((row) => [row.variant, row.weight]));
  const weighted = [...weights.values()].some((weight) => weight !== null);
  const kept = columns(checks, summary.thresholds, summary.variants.length > 10);
  const behind = ({ name }) => byVariant.get(name).find((row) => row.check === "rank").value ?? 0;
  const order = summary.variants.toSorted(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || behind(a) - behind(b),
  );
  const heading = (text, limit) => Ui.make("th", {}, text, limit && Ui.make("small", {}, limit));
  const line = ({ name, verdict }) =>
    Ui.make(
      "tr",
      {},
      Ui.make("td", { className: "name" }, name),
      Ui.make("td", { className: "verdict " + verdict.replace(" ", "-") }, verdict),
      kept.map(([, , draw]) => draw(byVariant.get(name))),
      weighted && Ui.make("td", {}, weights.get(name)?.toFixed(2) ?? ""),
    );
  const keys = Object.keys(checks[0]);
  const lines = () => [keys, ...checks.map((row) => keys.map((key) => row[key]))];
  return Ui.card(
    {
      title: "The checks",
      note: "The residual p is the smallest of a variant's tests, adjusted for their number.",
      size: "wide scorecard",
      buttons: [Ui.csvButton("Scorecard", lines)],
    },
    Ui.make(
      "div",
      { className: "scroll" },
      Ui.make(
        "table",
        {},
        Ui.make(
          "tr",
          {},
          heading("Variant"),
          heading("Verdict"),
          kept.map(([text, limit]) => heading(text, limit)),
          weighted && heading("Weight", Store.json("comparison.json").weights),
        ),
        order.map(line),
      ),
    ),
  );
}

export default {
  id: "scorecard",
  title: "Scorecard",
  lead: "Which models the data reject, and whether it matters. It always covers the whole run.",
  exists: () => Store.has("scorecard.json"),
  draw() {
    const summary = Store.json("scorecard.json");
    const checks = Store.rows("scorecard.csv");
    const warnings = Store.json("comparison.json")?.warnings ?? [];
    const more = Store.variants.some((v) => v.fit.warnings.length || v.analyses?.warnings.length);
    return [
      Ui.list("What it shows", summary.sentences, "wide scorecard"),
      Ui.list(
        "Warnings",
        [...warnings, ...(more ? ["The Overview lists the warnings of each fit."] : [])],
        "wide warning",
      ),
      matrix(summary, checks),
      Ui.list("The rules", summary.rules, "wide"),
      Ui.table(
        "Every flag",
        checks.filter((row) => row.verdict === "flagged"),
        [
          Ui.VARIANT,
          ["Finding", "note"],
          ["Effect", (row) => (row.rejects ? "rejects" : "caution")],
        ],
      ),
    ];
  },
};
