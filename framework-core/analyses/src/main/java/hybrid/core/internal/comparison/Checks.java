package hybrid.core.internal.comparison;

import hybrid.core.internal.diagnostics.Hindcast;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Checks one variant's stored results. A flag rejects only where a true model would rarely earn it.
 */
record Checks(VariantResults variant, Thresholds limits) {
  private static final String NOT_ASKED = "the run has no such results";

  /** Returns every check, given the group within which the variant is ranked. */
  List<Check> all(Optional<Group> group) {
    List<Check> checks = new ArrayList<>(List.of(convergence()));
    if (!variant.converged()) {
      Arrays.stream(Check.Kind.values())
          .skip(1)
          .forEach(kind -> checks.add(Check.notRun(kind, "there is no converged fit")));
      return checks;
    }
    checks.add(boundaries());
    checks.addAll(residuals());
    checks.add(rho());
    checks.addAll(hindcast());
    checks.add(group.map(this::rank).orElse(Check.notRun(Check.Kind.RANK, "it has no likelihood")));
    return checks;
  }

  private Check convergence() {
    return new Check(
        Check.Kind.CONVERGENCE,
        "",
        variant.number("maxGradient"),
        Double.NaN,
        variant.converged() ? Check.Outcome.PASSED : Check.Outcome.REJECTS,
        variant.converged()
            ? ""
            : variant.summary.get("status").text().equals("refused")
                ? "its spec or data were refused"
                : "its fit did not converge");
  }

  /** A variance whose true value is small often runs to zero, so a boundary never rejects. */
  private Check boundaries() {
    Optional<Json> stored = variant.summary.find("atBoundary").filter(list -> variant.isModel());
    if (stored.isEmpty()) {
      return Check.notRun(Check.Kind.BOUNDARIES, "it has no likelihood");
    }
    List<String> names = stored.get().items().stream().map(Json::text).toList();
    return new Check(
        Check.Kind.BOUNDARIES,
        String.join("; ", names),
        names.size(),
        0,
        names.isEmpty() ? Check.Outcome.PASSED : Check.Outcome.CAUTION,
        names.isEmpty() ? "" : VariantResults.some(names) + " ran to a boundary");
  }

  /**
   * Gives each source its smallest p-value, after Holm's (1979) adjustment over all of the
   * variant's tests.
   */
  private List<Check> residuals() {
    List<Table.Row> tests =
        variant.files.rows("residual-tests.csv").stream()
            .filter(row -> row.number("p") >= 0)
            .sorted(Comparator.comparingDouble(row -> row.number("p")))
            .toList();
    if (tests.isEmpty()) {
      return List.of(
          Check.notRun(
              Check.Kind.RESIDUALS,
              variant.files.has("residual-tests.csv")
                  ? "there are too few residuals to test"
                  : NOT_ASKED));
    }
    Map<String, Check> bySource = new LinkedHashMap<>();
    double adjusted = 0;
    for (int k = 0; k < tests.size(); k++) {
      Table.Row test = tests.get(k);
      adjusted = Math.min(1, Math.max(adjusted, (tests.size() - k) * test.number("p")));
      boolean fails = adjusted < limits.residualP();
      bySource.putIfAbsent(
          test.text("source"),
          new Check(
              Check.Kind.RESIDUALS,
              test.text("source"),
              adjusted,
              limits.residualP(),
              fails ? Check.Outcome.REJECTS : Check.Outcome.PASSED,
              fails
                  ? "the residuals of "
                      + test.text("source")
                      + " fail the "
                      + test.text("test")
                      + " test"
                  : ""));
    }
    return List.copyOf(bySource.values());
  }

  /**
   * The limits take no account of how uncertain a stock is, and noisy data carry a true model past
   * them. So rho rejects only if it also moves the last estimate out of its own interval, or, after
   * a bootstrap, if its interval excludes zero.
   */
  private Check rho() {
    String stock = variant.quantities().contains("ssb") ? "ssb" : "biomass";
    Table.Row row =
        variant.files.rows("mohn.csv").stream()
            .filter(each -> each.is("quantity", stock))
            .findFirst()
            .orElse(null);
    if (row == null || !Double.isFinite(row.number("rho"))) {
      return Check.notRun(Check.Kind.RHO, row == null ? NOT_ASKED : "no peel converged");
    }
    double rho = row.number("rho");
    double limit = rho < 0 ? limits.rhoLower() : limits.rhoUpper();
    if (Math.abs(rho) <= Math.abs(limit)) {
      return new Check(Check.Kind.RHO, stock, rho, limit, Check.Outcome.PASSED, "");
    }
    Table.Row last = variant.series(stock).lastEntry().getValue();
    double adjusted = last.number("estimate") / (1 + rho);
    boolean bootstrapped = Double.isFinite(row.number("lower"));
    boolean chance =
        bootstrapped
            ? row.number("lower") <= 0 && row.number("upper") >= 0
            : adjusted >= last.number("lower") && adjusted <= last.number("upper");
    boolean known = bootstrapped || Double.isFinite(last.number("lower"));
    return new Check(
        Check.Kind.RHO,
        stock,
        rho,
        limit,
        known && !chance ? Check.Outcome.REJECTS : Check.Outcome.CAUTION,
        "Mohn's rho is "
            + Wording.decimals(rho, 3)
            + (!known
                ? ""
                : bootstrapped
                    ? ", and its bootstrap interval " + (chance ? "includes" : "excludes") + " zero"
                    : ", and adjusting for it "
                        + (chance
                            ? "leaves the last estimate within"
                            : "moves the last estimate out of")
                        + " its 95% interval"));
  }

  /**
   * A true model cannot beat the last value of a precise survey of a steady stock, so MASE never
   * rejects.
   */
  private List<Check> hindcast() {
    List<Check> checks = new ArrayList<>();
    variant
        .files
        .table("hindcast.csv")
        .ifPresent(
            table ->
                table
                    .groups(row -> row.text("source"))
                    .forEach(
                        (survey, rows) -> {
                          double mase = Hindcast.Skill.of(rows).mase();
                          boolean worse = mase > limits.mase();
                          checks.add(
                              Double.isFinite(mase)
                                  ? new Check(
                                      Check.Kind.HINDCAST,
                                      survey,
                                      mase,
                                      limits.mase(),
                                      worse ? Check.Outcome.CAUTION : Check.Outcome.PASSED,
                                      worse
                                          ? "its MASE for "
                                              + survey
                                              + " is "
                                              + Wording.decimals(mase, 2)
                                          : "")
                                  : new Check(
                                      Check.Kind.HINDCAST,
                                      survey,
                                      Double.NaN,
                                      limits.mase(),
                                      Check.Outcome.NOT_RUN,
                                      "the survey's values do not change"));
                        }));
    return checks.isEmpty()
        ? List.of(
            Check.notRun(
                Check.Kind.HINDCAST,
                variant.files.has("hindcast.csv") ? "no survey value was predicted" : NOT_ASKED))
        : checks;
  }

  private Check rank(Group group) {
    if (group.members().size() < 2 || !group.ranksHold()) {
      return Check.notRun(
          Check.Kind.RANK,
          group.members().size() < 2
              ? "no other variant fits the same observations"
              : "the stored AIC of its group cannot be trusted");
    }
    double behind = group.deltaAic(variant);
    boolean far = behind > limits.deltaAic();
    return new Check(
        Check.Kind.RANK,
        "group " + group.label(),
        behind,
        limits.deltaAic(),
        far ? Check.Outcome.REJECTS : Check.Outcome.PASSED,
        far
            ? "it is "
                + Wording.decimals(behind, behind < 100 ? 1 : 0)
                + " AIC units behind "
                + Wording.quoted(group.members().get(0).name)
            : "");
  }
}
