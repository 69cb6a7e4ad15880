package hybrid.core.internal.loop;

import hybrid.api.data.Span;
import hybrid.api.loop.LoopOutcome;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.loop.procedure.Run;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One replicate under one procedure, as a checkpoint holds it.
 *
 * @param failure why the first assessment that failed did so; empty if none did
 */
record Outcome(Span years, double limit, Map<Outcome.Series, List<Double>> series, String failure)
    implements LoopOutcome {

  /** What is kept of each year. A yes is 1, and a no is 0. */
  enum Series {
    STOCK,
    CATCH,
    FBAR,
    RECRUITMENT,
    QUOTA,

    PERCEIVED_STOCK,
    PERCEIVED_STOCK_RATIO,
    PERCEIVED_FBAR,
    PERCEIVED_FBAR_RATIO,
    ASSESSED,
    FAILED,
    LIMITED,
    CAPPED,
    DATA_LOST
  }

  static Outcome of(Run run) {
    Map<Series, IntToDoubleFunction> values = new EnumMap<>(Series.class);
    values.put(Series.STOCK, i -> run.stock[i]);
    values.put(Series.CATCH, i -> run.caught[i]);
    values.put(Series.FBAR, i -> run.fbar[i]);
    values.put(Series.RECRUITMENT, i -> run.recruitment[i]);
    values.put(Series.QUOTA, i -> run.quota[i]);
    values.put(Series.PERCEIVED_STOCK, i -> run.perceivedStock[i]);
    values.put(Series.PERCEIVED_FBAR, i -> run.perceivedFbar[i]);
    values.put(Series.ASSESSED, i -> run.assessed[i] ? 1 : 0);
    values.put(Series.FAILED, i -> run.failed[i] ? 1 : 0);
    values.put(Series.LIMITED, i -> run.limited[i] ? 1 : 0);
    values.put(Series.CAPPED, i -> run.capped[i] ? 1 : 0);
    values.put(Series.DATA_LOST, i -> run.dataLost[i] ? 1 : 0);
    values.put(Series.PERCEIVED_STOCK_RATIO, i -> run.perceivedStock[i] / run.stock[i]);
    values.put(Series.PERCEIVED_FBAR_RATIO, i -> run.perceivedFbar[i] / run.fbar[i]);
    Map<Series, List<Double>> series = new EnumMap<>(Series.class);
    values.forEach(
        (which, value) ->
            series.put(
                which,
                IntStream.range(0, run.years())
                    .mapToDouble(value)
                    .mapToObj(Outcome::rounded)
                    .toList()));
    String failure =
        run.refusals.stream()
            .findFirst()
            .orElse(
                IntStream.range(0, run.years()).anyMatch(i -> run.failed[i])
                    ? "the data were too few for the procedure, or its model did not converge."
                    : "");
    return new Outcome(
        new Span(run.firstYear, run.firstYear + run.years() - 1),
        rounded(run.limit),
        series,
        failure);
  }

  /** Drops the digits that a solver's tolerance leaves, so that a constant catch does not vary. */
  private static double rounded(double value) {
    return Double.isFinite(value) ? new BigDecimal(value, new MathContext(9)).doubleValue() : value;
  }

  static Outcome parse(String text) {
    Json json = JsonText.parse(text, Path.of("checkpoint"));
    Map<Series, List<Double>> series = new EnumMap<>(Series.class);
    json.get("series")
        .members()
        .forEach(
            (name, values) ->
                series.put(
                    Series.valueOf(name), values.items().stream().map(Json::numberOrNaN).toList()));
    return new Outcome(
        new Span(json.get("first").integer(), json.get("last").integer()),
        json.get("limit").numberOrNaN(),
        series,
        json.get("failure").text());
  }

  /** Returns one line of text with no tab in it. */
  String text() {
    return Json.object(
            "first",
            years.first(),
            "last",
            years.last(),
            "limit",
            limit,
            "series",
            series,
            "failure",
            failure)
        .toString();
  }

  double get(Series which, int year) {
    List<Double> values = series.get(which);
    return values != null && years.contains(year) ? values.get(year - years.first()) : Double.NaN;
  }

  @Override
  public double stock(int year) {
    return get(Series.STOCK, year);
  }

  @Override
  public double catchWeight(int year) {
    return get(Series.CATCH, year);
  }

  @Override
  public double fbar(int year) {
    return get(Series.FBAR, year);
  }

  @Override
  public double recruitment(int year) {
    return get(Series.RECRUITMENT, year);
  }

  @Override
  public double quota(int year) {
    return get(Series.QUOTA, year);
  }

  @Override
  public double perceivedStockRatio(int year) {
    return get(Series.PERCEIVED_STOCK_RATIO, year);
  }

  @Override
  public double perceivedFbarRatio(int year) {
    return get(Series.PERCEIVED_FBAR_RATIO, year);
  }

  @Override
  public boolean assessed(int year) {
    return get(Series.ASSESSED, year) == 1;
  }

  @Override
  public boolean failed(int year) {
    return get(Series.FAILED, year) == 1;
  }
}
