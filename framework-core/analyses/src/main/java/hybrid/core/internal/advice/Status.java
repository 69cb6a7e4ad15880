package hybrid.core.internal.advice;

import hybrid.api.model.Reported;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.results.Table;
import hybrid.core.internal.work.WorkContext;
import java.util.List;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * Reference points and the stock's status against them. Intervals come from joint draws of the fit.
 */
public final class Status {
  private static final int MOST_DRAWS = 1000;

  private Status() {}

  public static void run(Fit fit, AdviceSettings settings, long seed, AnalysisResults into) {
    ReferencePoints points = new ReferencePoints(fit, settings);
    int year = fit.assembly().lastCatchYear();
    int count = settings.noise() ? Math.min(MOST_DRAWS, settings.replicates()) : 0;
    List<ReferencePoints.Level> levels = points.at(fit.values());
    if (Harvests.isHidden(fit)) {
      into.warnings.add(
          "The population is fished, but does not say how a catch acts on it, so it has no"
              + " reference points for F and no MSY. Its author should implement Stock.harvest.");
    }
    if (points.hasAges() || points.hasOwnEquilibrium()) {
      into.files.put("per-recruit.csv", curves(points, levels, fit.value(Reported.FBAR, year)));
    }
    double[][] values = new double[levels.size()][count];
    double[][] ratios = new double[levels.size()][count];
    Function<RandomGenerator, double[]> sampler = fit.sampler();
    for (int draw = 0; draw < count; draw++) {
      List<ReferencePoints.Level> drawn =
          points.at(sampler.apply(WorkContext.random(seed, "reference points", draw)));
      for (int k = 0; k < levels.size(); k++) {
        values[k][draw] = drawn.get(k).value();
        // Bloss is a level that was seen. As in the projections' risk, it counts at its estimate.
        ReferencePoints.Level level =
            levels.get(k).name().equals("Bloss") ? levels.get(k) : drawn.get(k);
        ratios[k][draw] = points.value(level.quantity(), year) / level.value();
      }
    }
    Table references = new Table("name", "quantity", "estimate", "lower", "upper", "note");
    Table status =
        new Table(
            "quantity",
            "year",
            "reference",
            "rhoAdjusted",
            "rho",
            "ratio",
            "lower",
            "upper",
            "pOver");
    for (int k = 0; k < levels.size(); k++) {
      ReferencePoints.Level level = levels.get(k);
      Sample sample = new Sample(values[k]);
      boolean exists = !Double.isNaN(level.value());
      String missing =
          exists && sample.size() < count
              ? "does not exist in "
                  + (count - sample.size())
                  + " of "
                  + count
                  + " draws, which the interval leaves out"
              : "";
      references.add(
          level.name(),
          level.quantity(),
          level.value(),
          exists ? sample.lower() : null,
          exists ? sample.upper() : null,
          level.reason() + missing);
      if (exists && !Double.isNaN(points.value(level.quantity(), year))) {
        addStatus(status, level, fit, new Sample(ratios[k]), into.files.rows("mohn.csv"));
      }
    }
    new ShiftingPoints(fit, settings, points).write(into);
    points.caution().ifPresent(into.warnings::add);
    Cautions.ofFit(fit, settings, into);
    Cautions.ofLevels(fit, levels, into);
    into.files.put("reference-points.csv", references).put("status.csv", status);
  }

  private static Table curves(
      ReferencePoints points, List<ReferencePoints.Level> levels, double terminalF) {

    double highest =
        levels.stream()
            .filter(level -> level.quantity().equals(Reported.FBAR) && level.value() > 0)
            .mapToDouble(ReferencePoints.Level::value)
            .max()
            .orElse(0);
    double step =
        Math.ceil(2 * Math.max(0.5, Math.min(PerRecruit.MAX_F, 1.3 * Math.max(highest, terminalF))))
            / 2;
    Table table =
        new Table(
            "fbar",
            "yieldPerRecruit",
            "ssbPerRecruit",
            "spr",
            "equilibriumYield",
            "equilibriumSsb");
    for (int i = 0; i <= 100; i++) {
      if (!points.hasAges()) {
        double[] settled = points.ownEquilibrium(i * step / 100);
        table.add(
            i * step / 100, null, null, null, Math.max(0, settled[0]), Math.max(0, settled[1]));
        continue;
      }
      PerRecruit life = points.perRecruit();
      PerRecruit.Totals totals = life.at(i * step / 100);
      double recruits = Math.max(0, points.equilibriumRecruits(totals));
      table.add(
          i * step / 100,
          totals.yield(),
          totals.ssb(),
          totals.ssb() / life.at(0).ssb(),
          totals.yield() * recruits,
          totals.ssb() * recruits);
    }
    return table;
  }

  /** Returns one reference point under the default settings; NaN if it does not exist. */
  public static double referencePoint(Fit fit, String name) {
    return new ReferencePoints(fit, AdviceSettings.read(Json.object()))
        .at(fit.values()).stream()
            .filter(level -> level.name().equals(name))
            .mapToDouble(ReferencePoints.Level::value)
            .findFirst()
            .orElse(Double.NaN);
  }

  private static void addStatus(
      Table status, ReferencePoints.Level level, Fit fit, Sample ratio, List<Table.Row> mohn) {
    int year = fit.assembly().lastCatchYear();
    double plain = fit.value(level.quantity(), year) / level.value();
    status.add(
        level.quantity(),
        year,
        level.name(),
        false,
        null,
        plain,
        ratio.lower(),
        ratio.upper(),
        1 - ratio.shareUnder(1));
    mohn.stream()
        .filter(row -> row.is("quantity", level.quantity()) && !row.is("rho", ""))
        .map(row -> 1 + row.number("rho"))
        .forEach(
            factor ->
                status.add(
                    level.quantity(),
                    year,
                    level.name(),
                    true,
                    factor - 1,
                    plain / factor,
                    ratio.lower() / factor,
                    ratio.upper() / factor,
                    1 - ratio.shareUnder(factor)));
  }
}
