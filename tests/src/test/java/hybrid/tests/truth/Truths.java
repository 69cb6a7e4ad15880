package hybrid.tests.truth;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.loop.truth.Target;
import hybrid.core.internal.loop.truth.TrueRun;
import hybrid.core.internal.loop.truth.TrueStock;
import hybrid.tests.Fixtures;

/** What the tests of operating models share. */
final class Truths {
  /** The example model, whose data end in 2024. */
  static final Fit BASE = Fixtures.fit(Fixtures.spec());

  private Truths() {}

  static TrueStock of(Fit fit, String scenarioFile, String future, int years) {
    return new TrueStock(
        fit, Fixtures.json(scenarioFile), Future.read(Fixtures.json(future)), years);
  }

  /** Returns a replicate that has been fished at one Fbar to its end. */
  static TrueRun fished(TrueStock truth, int replicate, double fbar) {
    return fished(truth.newRun(), replicate, fbar);
  }

  static TrueRun fished(TrueRun run, int replicate, double fbar) {
    run.begin(1, replicate);
    for (int year = run.truth().firstYear(); year <= run.truth().lastYear(); year++) {
      run.take(year, Target.fbar(fbar, 5));
    }
    return run;
  }

  static DataSet all(TrueRun run) {
    return run.data(run.year(), run.year());
  }

  static Survey survey(DataSet data, String name) {
    return data.surveys().stream()
        .filter(each -> each.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  static double index(DataSet data, String name, int year) {
    return survey(data, name).byYear().get(year).get(0).value();
  }

  /** Returns a year's catch numbers times weights. */
  static double caught(DataSet data, int year) {
    AgeTable numbers = data.tables().get(Quantity.CATCH);
    AgeTable weights =
        data.tables().getOrDefault(Quantity.CATCH_WEIGHT, data.tables().get(Quantity.STOCK_WEIGHT));
    return numbers.ages().toList().stream()
        .mapToDouble(age -> numbers.get(year, age) * weights.get(year, age))
        .sum();
  }

  /** Fits an operating model's own spec to all that a run has given. */
  static Fit assess(TrueRun run) {
    Fit fit = run.truth().fit();
    return Fixtures.fit(fit.spec().withYears(new Span(fit.years().first(), run.year())), all(run));
  }

  static void assertRefused(Fit fit, String future, String... parts) {
    assertThatThrownBy(() -> of(fit, "", future, 3))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }
}
