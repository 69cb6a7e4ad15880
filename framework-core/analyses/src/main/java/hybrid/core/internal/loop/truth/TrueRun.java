package hybrid.core.internal.loop.truth;

import hybrid.api.data.DataSet;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.advice.rules.Action;
import hybrid.core.internal.advice.rules.Actions;
import hybrid.core.internal.advice.rules.FishedStock;
import hybrid.core.internal.work.WorkContext;
import java.util.stream.IntStream;

/** One thread's replicate of a {@link TrueStock}, which moves on a year at a time. */
public final class TrueRun {
  /**
   * What a rule gives from a stock as it is seen.
   *
   * @param quota the reported catch
   * @param fbar the Fbar that is expected to take it
   * @param stock the SSB or biomass that is expected in that year
   * @param seenStock the SSB or biomass as it is seen in {@code seenYear}
   * @param seenFbar the Fbar of that year, as it is seen
   */
  public record Advised(
      double quota, double fbar, double stock, int seenYear, double seenStock, double seenFbar) {}

  private final TrueStock truth;
  private final OpenProjection.Path path;
  private final FishedStock stock;
  private final Observer observer;
  private final int base;
  private int year;

  TrueRun(TrueStock truth) {
    this.truth = truth;
    path = truth.projection.path();
    stock = path.stock();
    observer =
        new Observer(
            truth.observations, truth.projection, path, truth.factors, truth.settings.noise());
    base = truth.lastCatchYear();
  }

  public TrueStock truth() {
    return truth;
  }

  /**
   * Draws the parameters, the past states and all later random numbers, and goes through any
   * intermediate years.
   */
  public void begin(long seed, int replicate) {
    path.begin(seed, replicate);
    observer.redraw(0, WorkContext.random(seed, "observation", replicate));
    year = truth.firstYear() - 1;
    for (int step = 1; step <= year - base; step++) {
      stock.usualEffort(step);
      truth.projection.intermediate().apply(stock, step);
    }
  }

  /** Replaces the random numbers from a year on, which has not been fished yet. */
  public void redraw(int firstYear, long seed) {
    within(firstYear, year + 1, truth.lastYear(), "be drawn again");
    path.redraw(firstYear - base, WorkContext.random(seed, "other process", firstYear));
    observer.redraw(firstYear - base, WorkContext.random(seed, "other observation", firstYear));
  }

  /** Returns the last year that has been fished. */
  public int year() {
    return year;
  }

  /** Fishes the next year. */
  public Taken take(int next, Target target) {
    within(next, year + 1, Math.min(year + 1, truth.lastYear()), "be fished");
    int step = next - base;
    double amount = target.amount() * target.error();
    double excess = truth.factors.overQuota(next);
    double highest = Math.min(target.highestF(), Actions.MAX_F);
    stock.usualEffort(step);
    boolean met = true;
    if (target.isQuota()) {
      met = Actions.reportedCatch(amount * excess).apply(stock, step);
    } else {
      stock.run(step, amount);
      if (excess != 1) {
        double caught = excess * stock.value(step, Reported.CATCH);
        met = Actions.catchOf(biomass -> caught).apply(stock, step);
      }
    }
    if (fbarOf(step) > highest) {
      stock.change(step, highest);
      met = false;
    }
    year = next;
    double caught = stock.value(step, Reported.CATCH);
    return new Taken(caught, reportedCatch(next), fbarOf(step), !met);
  }

  /**
   * Returns the real and the simulated data up to these years, which have been fished. A survey
   * that was a year late in the real data stays so.
   */
  public DataSet data(int lastCatchYear, int lastSurveyYear) {
    LaterSource.AtHand known =
        new LaterSource.AtHand(lastCatchYear, lastSurveyYear, observer::value);
    within(known.lastYear(), truth.fit().years().first(), year, "give data");
    observer.observeTo(known.lastYear() - base);
    return truth.observed.write(known);
  }

  /**
   * Returns how many of this replicate's observations so far were not finite, as they can be of a
   * stock that has died out. They are gaps in its data.
   */
  public int lostObservations() {
    return observer.lost();
  }

  /**
   * Returns a true quantity, such as {@link Reported#SSB}, from the last year with a real catch to
   * the last that has been fished. It is NaN if the model has none.
   */
  public double value(String quantity, int inYear) {
    within(inYear, base, year, "give the truth");
    return stock.value(inYear - base, quantity);
  }

  /**
   * Returns the part of a year's true catch that is reported, without the error of observing it.
   */
  public double reportedCatch(int inYear) {
    return value(Reported.CATCH, inYear) * stock.reportedShare() * truth.factors.reported(inYear);
  }

  /** Returns the operating model's own limit. */
  public double limit() {
    return truth.limit();
  }

  /**
   * Applies a rule to the next year, and leaves the truth as it was. The stock is seen on 1 January
   * some years earlier, and no earlier than in the last fitted year. From there it is forecast
   * without noise, under the catches that were taken.
   *
   * @param rule from {@link TrueStock#action}
   * @param lag with 0, the rule sees the year itself, as in a projection
   * @param error the stock as it is seen, over the true one
   */
  public Advised advise(int next, Action rule, int lag, double error) {
    within(next, year + 1, Math.min(year + 1, truth.lastYear()), "be advised on");
    if (error != 1 && !truth.takesErrors) {
      throw truth
          .fit()
          .spec()
          .json()
          .get("population")
          .refuse(
              "this population's stock cannot be seen with an error, since it does not use"
                  + " Management.logNumbers or logBiomass. Ask its author, or use an assessment.");
    }
    int seen = Math.max(next - lag, truth.fit().years().last());
    int first = Math.max(1, seen - base);
    int step = next - base;
    double[] fbars = IntStream.range(first, step).mapToDouble(this::fbarOf).toArray();
    double[] catches =
        IntStream.range(first, step)
            .mapToDouble(each -> stock.value(each, Reported.CATCH))
            .toArray();
    see(seen, Math.log(error), lag == 0 ? Integer.MAX_VALUE : seen - base + 1);
    for (int each = first; each < step; each++) {
      double caught = catches[each - first];
      Actions.catchOf(biomass -> caught).apply(stock, each);
    }
    stock.usualEffort(step);
    rule.apply(stock, step);
    Advised advised =
        new Advised(
            stock.value(step, Reported.CATCH) * stock.reportedShare(),
            fbarOf(step),
            stock.stock(step),
            seen,
            stock.stock(seen - base),
            stock.value(seen - base, Reported.FBAR));
    see(seen, 0, Integer.MAX_VALUE);
    for (int each = first; each < step; each++) {
      stock.run(each, fbars[each - first]);
    }
    return advised;
  }

  private void see(int seen, double logError, int firstExpected) {
    path.variables().set(truth.errorVariable(seen), logError);
    path.expectFrom(firstExpected);
    if (seen == truth.fit().years().last()) {
      path.runBase();
    }
  }

  private double fbarOf(int step) {
    return path.variables().variable(truth.projection.fbarVariable(step));
  }

  private static void within(int asked, int first, int last, String what) {
    if (asked < first || asked > last) {
      throw new IllegalArgumentException(
          asked + " cannot " + what + " now: only " + first + " to " + last + " can");
    }
  }
}
