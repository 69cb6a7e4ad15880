package hybrid.plugins.catches;

import hybrid.api.data.Fleet;
import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModel;
import jakarta.inject.Inject;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The age-composition likelihood of Cadigan (2016). */
@Extension
@Option(
    type = "continuation-ratio-logits",
    summary = "The catch's age composition is normal in continuation-ratio logits.",
    equation =
        """
        X[a] = log(C[a] / sum of C over the older ages)
        observed X ~ MVN(predicted X, V),  V[i,j] = rho^|i-j| sd[i] sd[j]

        X[a] is the log odds that a caught fish is of age a, given that it is at least that old.
        It is computed each year from both the observed and the predicted catch, for every age
        but the last. V is the covariance of the errors at the ages i and j. The parameter `sd`
        is their standard deviation, and the parameter `rho` is the correlation of neighbouring
        ages, which is 0 if `correlation` is "independent".

        A zero is replaced by half the smallest positive catch at that age. A year with a gap is
        left out.\
        """)
final class ContinuationRatioLogits implements CatchModel {
  enum Correlation {
    AR1,
    INDEPENDENT
  }

  record Settings(
      @Setting(
              value = "Ages that share an sd, over all ages but the last.",
              byDefault = "all",
              example = "[\"2-3\", \"4+\"]")
          Grouping sdAges,
      @Setting(value = "How a year's residuals are correlated over ages.", byDefault = "ar1")
          Correlation correlation) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Fleet fleet;

  @Inject
  ContinuationRatioLogits(Settings settings, Model model, Parameters parameters, Fleet fleet) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.fleet = fleet;
  }

  @Override
  public boolean setsScale() {
    return false;
  }

  @Override
  public void observe(AgeStructure stock) {
    List<CatchRows.Row> rows = CatchRows.complete(fleet, stock, model);
    List<Integer> ages = stock.fishedAges(fleet);
    model.reportComposition(new CatchSeries(fleet, stock));
    int last = ages.size() - 1;
    IntFunction<Expr> sd =
        parameters.positive("sd", settings.sdAges(), ages.subList(0, last), 0.35);
    Expr rho =
        settings.correlation() == Correlation.AR1 && last > 1
            ? parameters.correlation("rho", 0.3)
            : Expr.of(0);
    List<Double> floors = rows.isEmpty() ? List.of() : floors(rows, ages);
    for (CatchRows.Row row : rows) {
      List<Expr> observed =
          Composition.continuationLogits(
              IntStream.rangeClosed(0, last)
                  .mapToObj(i -> Expr.of(Math.max(row.observed().get(i), floors.get(i))).log())
                  .toList());
      List<Expr> predicted = Composition.continuationLogits(row.logPredicted());
      Ar1 chain = new Ar1(rho);
      Expr remaining = row.predictedTotal();
      for (int i = 0; i < last; i++) {
        Observation logit = Observation.on("logit", row.cells().get(i), observed.get(i).start());
        Expr value =
            chain.next(
                i, predicted.get(i), sd.apply(ages.get(i)), next -> model.observe(logit, next));
        model.derive(row.cells().get(i), remaining.times(value.logistic()));
        remaining = remaining.times(value.negated().logistic());
      }
      model.derive(row.cells().get(last), remaining);
    }
  }

  /** Returns what a zero becomes at each age. */
  private List<Double> floors(List<CatchRows.Row> rows, List<Integer> ages) {
    long zeros =
        rows.stream().flatMap(row -> row.observed().stream()).filter(value -> value == 0).count();
    if (zeros > 0) {
      model.note(zeros + " zeros are replaced by half the smallest positive catch at their age");
    }
    return IntStream.range(0, ages.size())
        .mapToObj(
            i ->
                rows.stream()
                        .mapToDouble(row -> row.observed().get(i))
                        .filter(value -> value > 0)
                        .min()
                        .orElseThrow(
                            () ->
                                model.refuse(
                                    "",
                                    "age "
                                        + ages.get(i)
                                        + " is never caught, so it has no logit. Leave it out of"
                                        + " the fishing option's \"ages\"."))
                    / 2)
        .toList();
  }
}
