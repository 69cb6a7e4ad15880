package hybrid.core.internal.loop.procedure;

import hybrid.api.data.DataSet;
import hybrid.api.loop.Advice;
import hybrid.api.loop.Assessment;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Either;
import hybrid.api.settings.Nested;
import hybrid.core.internal.advice.Forecast;
import hybrid.core.internal.advice.Rule;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.settings.NestedSetting;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.work.WorkContext;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What a procedure is shown in one year of one replicate. */
final class Outlook implements Situation {
  private final ClosedLoop loop;
  private final TrueRun stock;
  private final Run run;
  private final Map<Nested, Assessor.History> histories;
  private final long seed;
  private final int replicate;
  private final int year;
  private final Controls.Lag lag;
  private @Nullable DataSet data;

  Outlook(
      ClosedLoop loop,
      TrueRun stock,
      Run run,
      Map<Nested, Assessor.History> histories,
      long seed,
      int replicate) {
    this.loop = loop;
    this.stock = stock;
    this.run = run;
    this.histories = histories;
    this.seed = seed;
    this.replicate = replicate;
    year = stock.year() + 1;
    lag = loop.settings.controls().lags();
  }

  @Override
  public int year() {
    return year;
  }

  @Override
  public int firstYear() {
    return run.firstYear;
  }

  @Override
  public DataSet data() {
    if (data == null) {
      data = fromFirstYear(stock.data(year - Math.max(1, lag.caught()), lastSurveyYear()));
    }
    return data;
  }

  @Override
  public int lastSurveyYear() {
    return year - Math.max(1, lag.surveys());
  }

  @Override
  public double quota(int earlier) {
    return earlier >= run.firstYear && earlier < year
        ? run.quota[earlier - run.firstYear]
        : Double.NaN;
  }

  @Override
  public double lastQuota() {
    return year == run.firstYear ? loop.truth.lastQuota() : quota(year - 1);
  }

  @Override
  public RandomGenerator random(int inYear) {
    return WorkContext.random(seed, "procedure " + inYear, replicate);
  }

  @Override
  public Optional<Assessment> assess(Nested spec, DataSet given) {
    return loop.assessor(spec)
        .assess(given, histories.computeIfAbsent(spec, same -> new Assessor.History()), this);
  }

  @Override
  public Advice adviseFromTruth(Nested given, double error) {
    loop.checkMaySeeTruth("asks for the true stock");
    Either<Rule.Word, Rule> read = Forecast.rule(NestedSetting.of(given));
    Rule rule =
        read.second()
            .orElseGet(
                () ->
                    RecordShape.read(
                        Rule.class,
                        Json.object(
                            "fMultiplier",
                            read.first().orElseThrow() == Rule.Word.STATUS_QUO ? 1 : 0)));
    TrueRun.Advised advised = stock.advise(year, loop.truth.action(rule), lag.surveys(), error);
    double trigger =
        rule.harvestRule() == null
            ? Double.NaN
            : loop.truth.resolve(rule.harvestRule().trigger(), loop.truth.stock());
    return Advice.ofQuota(advised.quota())
        .expecting(advised.stock(), advised.fbar())
        .judging(advised.stock(), trigger);
  }

  /**
   * The catch and the biology begin with the operating model, so earlier surveys could not be
   * fitted.
   */
  private DataSet fromFirstYear(DataSet all) {
    int first = loop.truth.fit().years().first();
    return all.with(
        all.tables(),
        all.surveys().stream()
            .map(
                survey ->
                    survey.with(
                        survey.values().stream().filter(row -> row.year() >= first).toList()))
            .toList(),
        all.landings());
  }
}
