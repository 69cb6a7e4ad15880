package hybrid.core.internal.loop.procedure;

import hybrid.api.data.InputException;
import hybrid.api.loop.Advice;
import hybrid.api.model.Reported;
import hybrid.api.settings.Either;
import hybrid.api.settings.Nested;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.truth.Target;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.core.internal.settings.NestedSetting;
import hybrid.core.internal.work.WorkContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;

/**
 * One procedure against one operating model. Threads share it, each with its own {@link TrueRun}.
 */
public final class ClosedLoop {
  /** The keys of the scenario file that a manager knows. The others describe the truth. */
  private static final List<String> KNOWN =
      List.of("spr", "fbarReferences", "ssbReferences", "intermediate");

  final ProcedureSettings settings;
  final TrueStock truth;
  private final Controls controls;
  private final Json known;
  private final Map<Nested, Assessor> assessors = new ConcurrentHashMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  public ClosedLoop(ProcedureSettings settings, TrueStock truth, Json scenarioFile) {
    this.settings = settings;
    this.truth = truth;
    controls = settings.controls();
    int longest = Math.max(controls.lags().caught(), controls.lags().surveys());
    if (truth.firstYear() - longest < truth.fit().years().first()) {
      throw settings
          .json()
          .refuse(
              "a \"lag\" of "
                  + longest
                  + " years leaves no data for the quota of "
                  + truth.firstYear()
                  + ". Give a shorter one.");
    }
    known =
        scenarioFile.without(
            scenarioFile.members().keySet().stream()
                .filter(key -> !KNOWN.contains(key))
                .toArray(String[]::new));
  }

  /**
   * Runs the first two assessments of a replicate, to refuse bad settings early, and returns any
   * warnings.
   */
  public List<String> check(long seed) {
    TrueRun stock = truth.newRun();
    stock.begin(seed, 0);
    Run run =
        follow(
            stock,
            seed,
            0,
            (int) Math.min(truth.lastYear(), (long) truth.firstYear() + controls.interval()));
    List<String> all = new ArrayList<>(warnings);
    if (IntStream.range(0, run.years()).allMatch(i -> run.failed[i] || !run.assessed[i])) {
      all.add(
          "The procedure fails in its first assessments, so its fallback would set those quotas."
              + " Check that it has the data that it needs, and that its model converges.");
    }
    int first = truth.fit().years().first();
    if (!assessors.isEmpty()
        && truth.fit().data().surveys().stream()
            .flatMap(survey -> survey.years().stream())
            .anyMatch(year -> year < first)) {
      all.add(
          "The operating model begins in "
              + first
              + ", so the procedure is given none of the earlier data.");
    }
    return all;
  }

  /** Runs one replicate from its beginning. */
  public Run run(TrueRun stock, long seed, int replicate) {
    stock.begin(seed, replicate);
    return follow(stock, seed, replicate, truth.lastYear());
  }

  /** Runs a replicate that has just begun, up to a year. */
  public Run follow(TrueRun stock, long seed, int replicate, int lastYear) {
    Run run = new Run(truth.firstYear(), lastYear - truth.firstYear() + 1, truth.limit());
    Map<Nested, Assessor.History> histories = new HashMap<>();
    Advice advice = Advice.failure();
    int lost = stock.lostObservations();
    for (int i = 0; i < run.years(); i++) {
      int year = run.firstYear + i;
      Outlook now = new Outlook(this, stock, run, histories, seed, replicate);
      run.assessed[i] = i % controls.interval() == 0;
      if (run.assessed[i]) {
        advice = ask(now, run);
        run.failed[i] = advice.failed();
        run.perceivedStock[i] = advice.stock();
        run.perceivedFbar[i] = advice.fbar();
      }
      double error =
          controls
              .implementation()
              .factor(WorkContext.random(seed, "implementation " + year, replicate).nextGaussian());
      run.capped[i] = stock.take(year, target(advice, now, stock, run).times(error)).capped();
      int lostBefore = lost;
      lost = stock.lostObservations();
      run.dataLost[i] = lost > lostBefore;
      run.stock[i] = stock.value(truth.stock(), year);
      run.caught[i] = stock.value(Reported.CATCH, year);
      run.fbar[i] = stock.value(Reported.FBAR, year);
      run.recruitment[i] = stock.value(Reported.RECRUITMENT, year);
    }
    return run;
  }

  /**
   * What is refused in the first year is bad input, and so is what follows a range of years that
   * has ended. Otherwise the simulated data are to blame, and it is a failure like any other.
   */
  private Advice ask(Outlook now, Run run) {
    Advice advice;
    try {
      advice = settings.procedure().advise(now);
    } catch (InputException e) {
      if (now.year() == run.firstYear || !warnings.isEmpty()) {
        throw e;
      }
      run.refusals.add(String.valueOf(e.getMessage()));
      return Advice.failure();
    }
    if (!advice.failed() && Double.isNaN(advice.quota())) {
      checkMaySeeTruth("asks for a true Fbar");
    }
    return advice;
  }

  /** Records the year's quota, and returns what the fishery aims at. */
  private Target target(Advice advice, Outlook now, TrueRun stock, Run run) {
    int i = now.year() - run.firstYear;
    double last = now.lastQuota();
    boolean isFbar = !advice.failed() && Double.isNaN(advice.quota());
    if (run.failed[i]) {
      run.quota[i] = controls.fallBack(last);
    } else if (run.assessed[i] || isFbar) {
      double asked =
          isFbar
              ? stock.advise(now.year(), Actions.fbar(advice.fbar()), 0, 1).quota()
              : advice.quota();
      run.quota[i] = isLifted(advice) ? asked : controls.clamp(asked, last);
      run.limited[i] = Math.abs(run.quota[i] - asked) > 0;
    } else {
      run.quota[i] = last;
    }
    return isFbar && !run.limited[i]
        ? Target.fbar(advice.fbar(), controls.highestF())
        : Target.quota(run.quota[i], controls.highestF());
  }

  private boolean isLifted(Advice advice) {
    Either<Controls.Level, Double> given = controls.liftUnder();
    if (given == null) {
      return false;
    }
    double level = given.second().orElse(advice.trigger());
    if (Double.isNaN(advice.indicator()) || Double.isNaN(level)) {
      throw settings
          .json()
          .get("liftUnder")
          .refuse(
              Double.isNaN(advice.indicator())
                  ? "this procedure has no view of the stock to compare with it. Remove this key."
                  : "this procedure's rule has no trigger. Give a number.");
    }
    return advice.indicator() < level;
  }

  void checkMaySeeTruth(String deed) {
    if (!settings.needsTruth()) {
      throw settings
          .json()
          .refuse(
              "this procedure "
                  + deed
                  + ", but does not declare that it needs the truth. Its author should override"
                  + " Procedure.needsTruth.");
    }
  }

  Assessor assessor(Nested spec) {
    return assessors.computeIfAbsent(
        spec,
        same ->
            new Assessor(
                OpenYears.of(NestedSetting.of(spec), truth.firstYear(), truth.lastYear(), warnings),
                known,
                settings.catalog()));
  }
}
