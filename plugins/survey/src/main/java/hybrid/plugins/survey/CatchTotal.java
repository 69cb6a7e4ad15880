package hybrid.plugins.survey;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.CatchModels;
import hybrid.api.slots.SurveyModel;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.Extension;

/** The catch in weight, for years whose catch was not split by age. */
@Extension
@Option(
    type = "catch-total",
    summary =
        "The series is the total catch or landings in weight. Its variance follows from the sds of"
            + " the catch at age.",
    equation =
        """
        log I[y] ~ Normal(log X, sqrt(sum of (sd[f,a] x[f,a])^2) / X),  X = sum of x[f,a]

        I is the observed total and X is the predicted one. The sums run over the fleets f and
        the ages a, and x is the predicted weight that a fleet takes at an age. If `of` is
        "catch", x is C times the weight of a caught fish. If it is "landings", x is C times the
        share that is landed and the weight of a landed fish.

        The standard deviation sd[f,a] is that of the fleet's own log catch at age, so this
        option has no parameter.\
        """)
final class CatchTotal implements SurveyModel {
  enum Total {
    CATCH,
    LANDINGS
  }

  record Settings(
      @Setting(
              value = "What the series measures, in the model's unit of biomass.",
              byDefault = "catch")
          Total of) {}

  private final Settings settings;
  private final Model model;
  private final StockData data;
  private final Survey survey;
  private final CatchModels catches;

  @Inject
  CatchTotal(Settings settings, Model model, StockData data, Survey survey, CatchModels catches) {
    this.settings = settings;
    this.model = model;
    this.data = data;
    this.survey = survey;
    this.catches = catches;
    if (!survey.ages().isEmpty() || survey.strata().size() > 1) {
      throw model.refuse(
          "",
          "the survey "
              + survey.name()
              + " is by age or by stratum, and a total catch has one value a year. Give it another"
              + " type.");
    }
  }

  @Override
  public boolean definesStrata() {
    return false;
  }

  @Override
  public void observe(Stock stock) {
    AgeStructure structure =
        stock
            .atAge()
            .orElseThrow(
                () ->
                    model.refuse(
                        "",
                        "this needs a population with ages. Fit the catch in weight under"
                            + " \"catch\"."));
    Map<Integer, List<IndexValue>> rows = survey.byYear();
    List<Integer> missing = new ArrayList<>();
    for (int year : Span.covering(survey.years())) {
      Optional<IndexValue> row =
          rows.getOrDefault(year, List.of()).stream().filter(each -> each.value() > 0).findFirst();
      Optional<Normal> predicted = predict(structure, year);
      if (row.isPresent()) {
        model.observe(
            Observation.log(Cell.index(survey, row.get()), row.get().value()),
            predicted.orElseThrow(
                () ->
                    model.refuse(
                        "",
                        survey.name()
                            + " is "
                            + row.get().value()
                            + " in "
                            + year
                            + ", when the model can have no such catch. Check the fleets'"
                            + " \"years\", weights and landed fractions.")));
      } else {
        missing.add(year);
        // The variance depends on the states, so a gap does not drop out of the Laplace
        // approximation.
        predicted.ifPresent(normal -> model.missing(Key.of("missing").inYear(year), normal));
      }
    }
    if (!missing.isEmpty()) {
      model.note("years with a zero or a gap are left out: " + Span.describe(missing));
    }
  }

  /** Returns the distribution of a year's log total; empty if nothing counts towards it. */
  private Optional<Normal> predict(AgeStructure structure, int year) {
    List<Expr> amounts = new ArrayList<>();
    List<Expr> variances = new ArrayList<>();
    for (Fleet fleet : data.fleets().stream().filter(each -> each.isActive(year)).toList()) {
      AgeCovariance errors =
          catches
              .covariance(fleet, structure)
              .orElseThrow(
                  () ->
                      model.refuse(
                          "",
                          "the variance follows from the sds of the catch at age, and \""
                              + fleet.name()
                              + "\" has none. Fit its \"numbers-at-age\" with lognormal errors, or"
                              + " give this series another type."));
      for (int age : structure.fishedAges(fleet)) {
        Expr weight =
            settings.of() == Total.CATCH
                ? fleet.valueAt(Quantity.CATCH_WEIGHT, year, age)
                : fleet
                    .valueAt(Quantity.LANDED_FRACTION, year, age)
                    .times(fleet.valueAt(Quantity.LANDINGS_WEIGHT, year, age));
        if (weight.start() > 0) {
          Expr amount = structure.logCatch(fleet, year, age).exp().times(weight);
          amounts.add(amount);
          variances.add(amount.times(errors.sd(age)).squared());
        }
      }
    }
    Expr total = Expr.sum(amounts);
    return amounts.isEmpty()
        ? Optional.empty()
        : Optional.of(Normal.of(total.log(), Expr.sum(variances).sqrt().dividedBy(total)));
  }
}
