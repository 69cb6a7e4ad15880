package hybrid.core.internal.sampling;

import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.nuts.Chain;
import hybrid.core.internal.results.Results;
import hybrid.core.internal.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and warnings of a run of the sampler. */
final class SamplingFiles {
  private static final int TRACED_PARAMETERS = 5;
  private static final int TRACE_LENGTH = 250;

  /** A posterior that keeps this share of its added prior's sd owes much to that prior. */
  private static final double PRIOR_SHARE = 0.5;

  private final Fit fit;
  private final List<WeakPriors.Entry> priors;
  private final Sampling settings;
  private final Chains chains;
  private final List<Contrast> contrasts;
  private final List<String> problems;

  SamplingFiles(
      Fit fit, List<WeakPriors.Entry> priors, Sampling settings, ChainRunner.Outcome outcome) {
    this.fit = fit;
    this.priors = priors;
    this.settings = settings;
    chains = outcome.chains();
    contrasts = outcome.contrasts();
    problems = outcome.problems();
  }

  void addTo(AnalysisResults into) {
    addSummariesTo(into);
    into.files
        .put("draws.csv", DrawTable.text(fit, chains, contrasts, settings.states()))
        .put("traces.csv", traces());
  }

  /** Adds all but the draws themselves. */
  void addSummariesTo(AnalysisResults into) {

    problems.forEach(text -> into.warnings.add("The posterior draws cannot be trusted. " + text));
    List<String> led =
        IntStream.range(0, priors.size())
            .filter(i -> priorShare(i) > PRIOR_SHARE)
            .mapToObj(i -> contrasts.get(i).quantity().name())
            .toList();
    if (!led.isEmpty()) {
      into.warnings.add(
          "The data say little about "
              + String.join(", ", led)
              + ", so the posterior depends on the weak priors that the sampler added"
              + " (sampling-priors.csv). State priors of your own under \"parameters\".");
    }
    List<Contrast> differing =
        contrasts.stream()
            .filter(
                each -> each.differs() && Integer.valueOf(last()).equals(each.quantity().year()))
            .toList();
    if (problems.isEmpty() && !differing.isEmpty()) {
      into.warnings.add(
          "In the last year the posterior differs from the fit's intervals, for "
              + String.join(", ", differing.stream().map(each -> each.quantity().name()).toList())
              + ". Risks may then differ too: --sample bases advice on the draws.");
    }
    into.files
        .put("posterior.csv", posterior())
        .put("chains.csv", courses())
        .put("sampling-priors.csv", priorTable())
        .put(
            "sampling.json",
            Json.object(
                "formatVersion", Results.FORMAT_VERSION,
                "passed", problems.isEmpty(),
                "problems", problems,
                "differences", Findings.differences(contrasts),
                "chains", settings.chains(),
                "draws", chains.length(),
                "warmup", settings.warmup(),
                "acceptance", settings.acceptance(),
                "preconditioner", chains.follows() ? "following" : "fixed",
                "divergences", chains.divergences()));
  }

  private int last() {
    return fit.years().last();
  }

  private double priorShare(int parameter) {
    Contrast drawn = contrasts.get(parameter);
    WeakPriors.Entry prior = priors.get(parameter);
    return (prior.isSd() ? drawn.sd() : drawn.workingSd()) / prior.sd();
  }

  private Table posterior() {
    Table table =
        new Table(
            ("kind name year median lower upper mean sd laplace laplaceLower laplaceUpper shift"
                    + " widthRatio differs rhat essBulk essTail")
                .split(" ", -1));
    for (Contrast each : contrasts) {
      DrawnQuantity own = each.quantity();
      table.add(
          own.year() == null ? "parameter" : "series",
          own.name(),
          own.year(),
          each.median(),
          each.lower(),
          each.upper(),
          each.mean(),
          each.sd(),
          own.estimate(),
          own.lower(),
          own.upper(),
          each.shift(),
          each.widthRatio(),
          each.differs(),
          each.varies() ? each.mixing().rhat() : null,
          each.varies() ? each.mixing().bulk() : null,
          each.varies() ? each.mixing().tail() : null);
    }
    return table;
  }

  private Table courses() {
    Table table =
        new Table(
            "chain draws stepSize meanSteps divergences deepestTrees acceptance energyFraction"
                .split(" ", -1));
    for (Chain.Course each : chains.courses()) {
      table.add(
          table.rows().size() + 1,
          chains.length(),
          each.stepSize(),
          each.meanSteps(),
          each.divergences(),
          each.deepestTrees(),
          each.acceptance(),
          each.energyFraction());
    }
    return table;
  }

  private Table priorTable() {
    Table table = new Table("name", "prior", "added", "posteriorSdOverPriorSd");
    for (int i = 0; i < priors.size(); i++) {
      WeakPriors.Entry prior = priors.get(i);
      table.add(contrasts.get(i).quantity().name(), prior.words(), prior.isAdded(), priorShare(i));
    }
    return table;
  }

  /** The first series in the last year, and the parameters that mixed worst. */
  private Table traces() {
    Table table = new Table("chain", "iteration", "name", "value");
    int every = (chains.length() + TRACE_LENGTH - 1) / TRACE_LENGTH;
    Stream.concat(
            contrasts.stream()
                .filter(each -> Integer.valueOf(last()).equals(each.quantity().year()))
                .filter(Contrast::varies)
                .limit(1),
            contrasts.subList(0, priors.size()).stream()
                .sorted(Comparator.comparingDouble(each -> each.mixing().bulk()))
                .limit(TRACED_PARAMETERS))
        .map(Contrast::quantity)
        .forEach(
            quantity -> {
              for (int c = 0; c < settings.chains(); c++) {
                for (int i = 0; i < chains.length(); i += every) {
                  table.add(c + 1, i + 1, quantity.label(), quantity.draws()[c][i]);
                }
              }
            });
    return table;
  }
}
