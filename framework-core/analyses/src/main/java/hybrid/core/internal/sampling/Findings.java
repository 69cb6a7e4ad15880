package hybrid.core.internal.sampling;

import hybrid.core.internal.nuts.Chain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** What a run's diagnostics say, in sentences. */
final class Findings {
  static final double RHAT = 1.01;
  static final int EFFECTIVE_SIZE = 400;
  private static final double ENERGY_FRACTION = 0.2;

  private Findings() {}

  /** Returns why the draws cannot be trusted; nothing if they can. */
  static List<String> problems(Chains chains, List<Contrast> contrasts) {
    List<String> problems = new ArrayList<>();
    if (chains.divergences() > 0) {
      problems.add(
          "%d of %d transitions diverged, so part of the posterior may be missed. Raise the"
                  .formatted(chains.divergences(), chains.pooled().size())
              + " acceptance, as with --acceptance 0.99, or give the least determined parameters"
              + " a prior.");
    }
    List<Contrast> varying = contrasts.stream().filter(Contrast::varies).toList();
    addWorst(
        problems,
        varying,
        each -> each.mixing().rhat() - RHAT,
        each -> each.mixing().rhat(),
        "R-hat is "
            + RHAT
            + " or more for %d quantities, and %.3f for %s, so the chains disagree. Ask for more"
            + " draws.");
    addWorst(
        problems,
        varying,
        each -> EFFECTIVE_SIZE - smaller(each),
        Findings::smaller,
        "The effective size is under "
            + EFFECTIVE_SIZE
            + " for %d quantities, and %.0f for %s. "
            + remedy(drawsNeeded(chains, contrasts)));
    if (chains.courses().stream()
        .map(Chain.Course::energyFraction)
        .anyMatch(fraction -> fraction < ENERGY_FRACTION)) {
      problems.add(
          "A chain crosses the energy too slowly (E-BFMI under "
              + ENERGY_FRACTION
              + "), so the tails may be missed. Give the sds that the data hardly determine a"
              + " prior.");
    }
    return problems;
  }

  /**
   * Returns the draws per chain at which the least effective size would pass, at its present rate.
   */
  static double drawsNeeded(Chains chains, List<Contrast> contrasts) {
    double least =
        contrasts.stream()
            .filter(Contrast::varies)
            .mapToDouble(Findings::smaller)
            .min()
            .orElse(EFFECTIVE_SIZE);
    return (double) chains.length() * EFFECTIVE_SIZE / least;
  }

  private static String remedy(double needed) {
    return (Double.isFinite(needed)
            ? "At that rate each chain needs at least "
                + 100 * (long) Math.ceil(needed / 100)
                + " draws. Ask for them with --draws"
            : "Ask for more draws")
        + ", or give the least determined parameters a prior or a fixed value.";
  }

  private static double smaller(Contrast contrast) {
    return Math.min(contrast.mixing().bulk(), contrast.mixing().tail());
  }

  /** A diagnostic that could not be computed counts as failed. */
  private static void addWorst(
      List<String> problems,
      List<Contrast> contrasts,
      ToDoubleFunction<Contrast> excess,
      ToDoubleFunction<Contrast> shown,
      String sentence) {
    List<Contrast> failed =
        contrasts.stream().filter(each -> !(excess.applyAsDouble(each) < 0)).toList();
    failed.stream()
        .max(Comparator.comparingDouble(excess))
        .ifPresent(
            worst ->
                problems.add(
                    String.format(
                            Locale.ROOT,
                            sentence,
                            failed.size(),
                            shown.applyAsDouble(worst),
                            worst.quantity().label())
                        .replace(" 1 quantities", " 1 quantity")));
  }

  /** Names each parameter that differs from the fit, and each series with its latest such year. */
  static List<String> differences(List<Contrast> contrasts) {
    Map<String, List<Contrast>> byName = new LinkedHashMap<>();
    contrasts.stream()
        .filter(Contrast::differs)
        .forEach(
            each ->
                byName.computeIfAbsent(each.quantity().name(), key -> new ArrayList<>()).add(each));
    return byName.values().stream()
        .map(
            found ->
                found.get(found.size() - 1).inWords()
                    + switch (found.size()) {
                      case 1 -> "";
                      case 2 -> " It differs in 1 earlier year too.";
                      default -> " It differs in " + (found.size() - 1) + " earlier years too.";
                    })
        .toList();
  }
}
