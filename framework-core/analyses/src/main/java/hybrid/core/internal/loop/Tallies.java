package hybrid.core.internal.loop;

import hybrid.api.data.Span;
import hybrid.api.loop.PerformanceMeasure;
import hybrid.core.internal.loop.scores.Fan;
import hybrid.core.internal.loop.scores.Score;
import hybrid.core.internal.loop.scores.Scorer;
import hybrid.core.internal.loop.scores.StandardMeasure;
import hybrid.core.internal.results.Table;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that is kept of one procedure's replicates while they are read. */
final class Tallies {
  /** The number of replicates that are kept whole, to be drawn. */
  private static final int SINGLE_RUNS = 5;

  private static final Map<Outcome.Series, String> FANS =
      new EnumMap<>(
          Map.of(
              Outcome.Series.STOCK,
              "ssb",
              Outcome.Series.CATCH,
              "catch",
              Outcome.Series.FBAR,
              "fbar",
              Outcome.Series.RECRUITMENT,
              "recruitment",
              Outcome.Series.QUOTA,
              "quota",
              Outcome.Series.PERCEIVED_STOCK_RATIO,
              "perceivedSsbRatio",
              Outcome.Series.PERCEIVED_FBAR_RATIO,
              "perceivedFbarRatio"));
  private static final List<Outcome.Series> EVENTS =
      List.of(
          Outcome.Series.ASSESSED,
          Outcome.Series.FAILED,
          Outcome.Series.LIMITED,
          Outcome.Series.CAPPED,
          Outcome.Series.DATA_LOST);

  private final Scoring scoring;
  private final int mixture;
  private final Map<List<String>, Scorer> scorers = new LinkedHashMap<>();
  private final Map<Integer, Scorer> yearlyRisks = new TreeMap<>();
  private final Map<Outcome.Series, Fan> fans = new EnumMap<>(Outcome.Series.class);
  private final List<OfModel> byModel;

  /** The counts and the single runs of one operating model. */
  private static final class OfModel {
    final long[] events = new long[EVENTS.size()];
    final SortedMap<Integer, Outcome> runs = new TreeMap<>();
    long years;
    int firstFailed = Integer.MAX_VALUE;
    String failure = "";
  }

  Tallies(Scoring scoring) {
    this.scoring = scoring;
    mixture = scoring.models().size();
    double[] weights = scoring.weights().stream().mapToDouble(Double::doubleValue).toArray();
    scoring
        .periods()
        .byName()
        .forEach(
            (name, period) ->
                scoring
                    .measures()
                    .forEach(
                        measure ->
                            scorers.put(
                                List.of(name, measure.label()),
                                new Scorer(measure, period, weights))));
    scoring
        .periods()
        .years()
        .forEach(
            year ->
                yearlyRisks.put(
                    year, new Scorer(StandardMeasure.RISK1, new Span(year, year), weights)));
    FANS.keySet().forEach(series -> fans.put(series, new Fan(weights)));
    byModel = Stream.generate(OfModel::new).limit(mixture).toList();
  }

  void count(int model, int replicate, Outcome outcome) {
    scorers.values().forEach(each -> each.count(model, outcome));
    yearlyRisks.values().forEach(each -> each.count(model, outcome));
    OfModel own = byModel.get(model);
    for (int year : outcome.years()) {
      fans.forEach((series, fan) -> fan.add(model, year, outcome.get(series, year)));
      for (int i = 0; i < EVENTS.size(); i++) {
        own.events[i] += outcome.get(EVENTS.get(i), year) == 1 ? 1 : 0;
      }
      own.years++;
    }
    if (replicate < SINGLE_RUNS) {
      own.runs.put(replicate, outcome);
    }
    if (!outcome.failure().isEmpty() && replicate < own.firstFailed) {
      own.firstFailed = replicate;
      own.failure = outcome.failure();
    }
  }

  void spread(int model, Outcome outcome) {
    scorers.values().forEach(each -> each.spread(model, outcome));
    yearlyRisks.values().forEach(each -> each.spread(model, outcome));
  }

  Performance finish() {
    Table measures = new Table("operatingModel", "period", "measure", "value", "se");
    Table risks = new Table("operatingModel", "year", "pUnderLimit", "se");
    for (int each = 0; each <= mixture; each++) {
      int model = each;
      scorers.forEach(
          (key, scorer) -> {
            Score score =
                isDefined(model, key.get(1))
                    ? scorer.score(model)
                    : new Score(Double.NaN, Double.NaN);
            measures.add(scoring.name(model), key.get(0), key.get(1), score.value(), score.se());
          });
      yearlyRisks.forEach(
          (year, scorer) ->
              risks.add(
                  scoring.name(model),
                  year,
                  scorer.score(model).value(),
                  scorer.score(model).se()));
    }
    return new Performance(
        IntStream.rangeClosed(0, mixture).mapToObj(judged(StandardMeasure.RISK3)::score).toList(),
        judged(StandardMeasure.YIELD).score(mixture),
        Map.of(
            "measures.csv",
            measures,
            "yearly-risks.csv",
            risks,
            "trajectories.csv",
            trajectories(),
            "single-runs.csv",
            singleRuns(),
            "events.csv",
            events()));
  }

  private boolean isDefined(int model, String quantity) {
    return model < mixture || !scoring.unlike().contains(quantity);
  }

  private Scorer judged(PerformanceMeasure measure) {
    return Objects.requireNonNull(
        scorers.get(List.of(scoring.periods().judged(), measure.label())));
  }

  private Table trajectories() {
    Table table =
        new Table("operatingModel", "quantity", "year", "p05", "p25", "median", "p75", "p95");
    for (int model = 0; model <= mixture; model++) {
      for (Map.Entry<Outcome.Series, Fan> fan : fans.entrySet()) {
        String quantity = Objects.requireNonNull(FANS.get(fan.getKey()));
        for (int year : scoring.periods().years()) {
          DoubleUnaryOperator at = fan.getValue().quantiles(model, year);
          if (isDefined(model, quantity) && !Double.isNaN(at.applyAsDouble(0.5))) {
            table.add(
                scoring.name(model),
                quantity,
                year,
                at.applyAsDouble(0.05),
                at.applyAsDouble(0.25),
                at.applyAsDouble(0.5),
                at.applyAsDouble(0.75),
                at.applyAsDouble(0.95));
          }
        }
      }
    }
    return table;
  }

  private Table singleRuns() {
    Table table =
        new Table(
            "operatingModel",
            "replicate",
            "year",
            "ssb",
            "catch",
            "fbar",
            "recruitment",
            "quota",
            "perceivedSsb",
            "perceivedSsbRatio",
            "perceivedFbar",
            "perceivedFbarRatio",
            "assessed",
            "failed");
    for (int model = 0; model < mixture; model++) {
      String name = scoring.name(model);
      byModel
          .get(model)
          .runs
          .forEach(
              (replicate, run) ->
                  run.years()
                      .forEach(
                          year ->
                              table.add(
                                  name,
                                  replicate + 1,
                                  year,
                                  run.stock(year),
                                  run.catchWeight(year),
                                  run.fbar(year),
                                  run.recruitment(year),
                                  run.quota(year),
                                  run.get(Outcome.Series.PERCEIVED_STOCK, year),
                                  run.perceivedStockRatio(year),
                                  run.get(Outcome.Series.PERCEIVED_FBAR, year),
                                  run.perceivedFbarRatio(year),
                                  run.assessed(year),
                                  run.failed(year))));
    }
    return table;
  }

  private Table events() {
    Table table =
        new Table(
            "operatingModel",
            "quotas",
            "assessments",
            "failed",
            "changeLimited",
            "fCapped",
            "dataLost",
            "firstReason");
    for (int model = 0; model < mixture; model++) {
      OfModel own = byModel.get(model);
      table.add(
          scoring.name(model),
          own.years,
          own.events[0],
          own.events[1],
          own.events[2],
          own.events[3],
          own.events[4],
          own.failure);
    }
    return table;
  }
}
