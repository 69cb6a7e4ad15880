package hybrid.tests.procedures;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.data.Survey;
import hybrid.api.loop.Advice;
import hybrid.api.loop.Assessment;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Nested;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.core.internal.work.WorkContext;
import hybrid.tests.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * A situation with made-up data and a last quota of 100. Its truth gives the error as the quota.
 */
record Scene(int year, DataSet data, int replicate) implements Situation {
  /** Returns the scene of 2021, with an index "trawl" that ends in 2020. NaN is a gap. */
  static Scene ofIndex(double... values) {
    return of(
        Map.of(),
        IntStream.range(0, values.length)
            .filter(k -> !Double.isNaN(values[k]))
            .mapToObj(
                k -> new IndexValue(2021 - values.length + k, null, "", values[k], 0.5, Double.NaN))
            .toList());
  }

  static Scene of(Map<Quantity, AgeTable> tables, List<IndexValue> rows) {
    return new Scene(
        2021,
        new DataSet(
            tables,
            List.of(new Survey("trawl", rows, null)),
            List.of(),
            Map.of(),
            List.of(),
            List.of(),
            Map.of()),
        0);
  }

  Advice advice(String procedure) {
    return ProcedureSettings.read(Fixtures.json(procedure), Fixtures.CATALOG)
        .procedure()
        .advise(this);
  }

  @Override
  public int firstYear() {
    return 2021;
  }

  @Override
  public int lastSurveyYear() {
    return year - 1;
  }

  @Override
  public double quota(int earlier) {
    return 100;
  }

  @Override
  public double lastQuota() {
    return 100;
  }

  @Override
  public RandomGenerator random(int of) {
    return WorkContext.random(1, "test " + of, replicate);
  }

  @Override
  public Optional<Assessment> assess(Nested spec, DataSet given) {
    return Optional.empty();
  }

  @Override
  public Advice adviseFromTruth(Nested rule, double error) {
    return Advice.ofQuota(error);
  }
}
