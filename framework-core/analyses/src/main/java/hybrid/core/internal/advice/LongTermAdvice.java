package hybrid.core.internal.advice;

import hybrid.api.math.Expr;
import hybrid.api.model.Reported;
import hybrid.api.slots.Recruitment;
import hybrid.core.internal.advice.assumptions.Assumptions;
import hybrid.core.internal.advice.assumptions.StartingRho;
import hybrid.core.internal.advice.longterm.LongTerm;
import hybrid.core.internal.advice.longterm.LongTermSettings;
import hybrid.core.internal.advice.longterm.Member;
import hybrid.core.internal.advice.longterm.Point;
import hybrid.core.internal.advice.longterm.Simulator;
import hybrid.core.internal.diagnostics.AnalysisResults;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.PlainText;
import hybrid.core.internal.work.WorkContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Sets a fit up for the long-term simulation. */
public final class LongTermAdvice {
  private static final double Z95_ONE_SIDED = 1.645;

  private LongTermAdvice() {}

  /** Writes the long-term tables of one fit. The settings must have the key "longTerm". */
  public static void run(
      Fit fit, AdviceSettings settings, long seed, WorkContext context, AnalysisResults into) {
    LongTermSettings own = Objects.requireNonNull(settings.longTerm());
    if (fit.assembly().harvest().isEmpty()) {
      throw AdviceSettings.refuse(
          "longTerm",
          "this population does not feel the catch, so no level of fishing can be simulated. Use a"
              + " population that has an F, or give the points under \"ssbReferences\".");
    }
    Point blim = given(settings, Point.BLIM).orElseGet(() -> blim(fit, own));
    Point bpa = given(settings, Point.BPA).orElseGet(() -> bpa(fit, own, blim.value()));
    Optional<Point> fixed =
        given(settings, Point.TRIGGER)
            .or(() -> own.trigger().first().map(level -> new Point(Point.TRIGGER, level, "given")));
    Point trigger = fixed.orElse(new Point(Point.TRIGGER, bpa.value(), "Bpa"));
    Member.Model model = model(fit, settings);
    Member member = new Member(() -> model, 1, blim.value(), trigger.value());
    LongTerm simulation =
        new LongTerm(
            new Simulator(own, settings.noise(), seed, context),
            Harvests.stock(fit),
            fit.reported(Reported.RECRUITMENT, fit.years().last()).isPresent());
    List<Double> grid = simulation.grid(member);
    if (fixed.isEmpty()
        && own.trigger().second().orElseThrow() == LongTermSettings.Trigger.PERCENTILE) {
      simulation.runWithPercentile(member, grid, blim, bpa);
    } else {
      simulation.run(List.of(member), grid, List.of(blim, bpa, trigger));
    }
    simulation.tables.forEach(into.files::put);
    into.warnings.addAll(simulation.warnings);
    assumptions(settings).describe(fit, settings.noise(), into);
    warnOfRecruitment(fit, settings, into);
  }

  /** Declares the model once, or once for each batch if each has its own sequence of biology. */
  static Member.Model model(Fit fit, AdviceSettings settings) {
    LongTermSettings own = Objects.requireNonNull(settings.longTerm());
    if (own.biology() == LongTermSettings.Biology.MEAN || !settings.noise()) {
      FutureModel model = declare(fit, settings, own.years(), Map.of());
      return (lanes, random) -> new LaneTrajectory(model, lanes);
    }
    List<Integer> recent = settings.biology(fit);
    return (lanes, random) -> {
      Map<Integer, Integer> drawn = new HashMap<>();
      for (int later = 1; later <= own.years(); later++) {
        drawn.put(fit.years().last() + later, recent.get(random.nextInt(recent.size())));
      }
      return new LaneTrajectory(declare(fit, settings, own.years(), drawn), lanes);
    };
  }

  private static FutureModel declare(
      Fit fit, AdviceSettings settings, int years, Map<Integer, Integer> biologyOf) {
    int last = fit.years().last();
    Timeline timeline =
        new Timeline(fit.assembly().lastCatchYear(), last, last + 1, last + years, biologyOf);
    FutureModel model = new FutureModel(fit, settings, timeline, false, assumptions(settings));
    Harvests.checkFeelsCatch(model);
    return model;
  }

  /**
   * What a projection assumes of its start and its first recruits is forgotten in the long term.
   */
  private static Assumptions assumptions(AdviceSettings settings) {
    return new Assumptions(StartingRho.NONE, new TreeMap<>(), settings.uncertainty(), null);
  }

  private static Optional<Point> given(AdviceSettings settings, String name) {
    return Optional.ofNullable(settings.ssbReferences().get(name))
        .map(level -> new Point(name, level, "given"));
  }

  private static Point blim(Fit fit, LongTermSettings own) {
    if (own.blim().first().isPresent()) {
      return new Point(Point.BLIM, own.blim().first().orElseThrow(), "given");
    }
    if (own.blim().second().orElseThrow().equals("Bloss")) {
      return new Point(
          Point.BLIM,
          fit.years().toList().stream()
              .mapToDouble(year -> fit.value(Harvests.stock(fit), year))
              .min()
              .orElseThrow(),
          "Bloss, the lowest estimate");
    }
    Expr breakpoint =
        fit.assembly()
            .recruitment()
            .flatMap(Recruitment::breakpoint)
            .orElseThrow(
                () ->
                    AdviceSettings.refuse(
                        "longTerm.blim",
                        "it is \"breakpoint\", and this model's recruitment has none. Give a number"
                            + " or \"Bloss\"."));
    return new Point(
        Point.BLIM, fit.evaluate(List.of(breakpoint)).value(0), "the breakpoint of recruitment");
  }

  private static Point bpa(Fit fit, LongTermSettings own, double blim) {
    double sd =
        own.bpaSd() != null
            ? own.bpaSd()
            : fit.series(Harvests.stock(fit), fit.years().last()).orElseThrow().logSe();
    if (!(sd >= 0)) {
      throw AdviceSettings.refuse(
          "longTerm.bpaSd",
          "the last estimate of the stock has no standard error. Give one here, such as 0.2.");
    }
    return new Point(
        Point.BPA,
        blim * Math.exp(Z95_ONE_SIDED * sd),
        "Blim exp(1.645 x " + PlainText.number(sd) + ")");
  }

  private static void warnOfRecruitment(Fit fit, AdviceSettings settings, AnalysisResults into) {
    fit.assembly()
        .recruitment()
        .ifPresent(
            option -> {
              if (settings.recruitmentYears() != null || option.equilibrium(Expr.of(1)).isEmpty()) {
                into.warnings.add(
                    "In the long-term simulation, recruitment is resampled, has no density"
                        + " dependence, or has no long-run level. If it does not fall as the stock"
                        + " does, FMSYsim, Fp05 and Flim are too high. Fit a stock-recruit curve"
                        + " before using them.");
              } else if (new ReferencePoints(fit, settings).curveIsAtBoundary()) {
                into.warnings.add(
                    "A parameter of the stock-recruit curve is at its boundary, so the data do not"
                        + " show the density dependence on which the long-term points rest. Fix it,"
                        + " or give it a prior.");
              }
            });
  }
}
