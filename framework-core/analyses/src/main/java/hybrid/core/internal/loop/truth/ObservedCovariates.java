package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.core.internal.data.ModelCovariates;
import hybrid.core.internal.fit.Fit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A covariate that is observed with error goes on at its cadence. Any other is known as it turned
 * out.
 */
final class ObservedCovariates implements LaterSource {
  private final Calendar calendar;
  private final Map<String, SortedMap<Integer, Double>> standIns = new LinkedHashMap<>();
  private final Map<String, Calendar.Plan> plans = new HashMap<>();

  ObservedCovariates(Fit fit, DataSet data, Calendar calendar) {
    this.calendar = calendar;
    ModelCovariates seen = fit.assembly().data().covariates();
    data.covariates()
        .forEach(
            (name, values) -> {
              List<Integer> fitted =
                  calendar.fittedYears(name, cell -> cell.kind() == Cell.Kind.COVARIATE);
              SortedMap<Integer, Double> past = values.headMap(calendar.lastFitted + 1);
              SortedMap<Integer, Double> filled = new TreeMap<>(values);
              if (!fitted.isEmpty()) {
                plans.put(
                    name,
                    calendar.plan("the covariate " + name, name, Cell.Kind.COVARIATE, fitted));
              }
              // A covariate that is read as a number may hold the sds of another's observations.
              if (!past.isEmpty()
                  && (!fitted.isEmpty() || seen.isReadAsNumberAfter(name, Integer.MIN_VALUE))) {
                double latest = requireNonNull(past.get(past.lastKey()));
                filled.putIfAbsent(calendar.lastFitted, latest);
                filled.replaceAll((year, value) -> value.isNaN() ? latest : value);
              } else if (!seen.used().contains(name)) {
                calendar.note(
                    "the operating model does not use the covariate "
                        + name
                        + ", so its later values are the expected ones, without noise");
              }
              standIns.put(name, filled);
            });
  }

  @Override
  public DataSet withStandIns(DataSet data) {
    return data.withCovariates(standIns);
  }

  @Override
  public DataSet write(DataSet data, AtHand known) {
    Map<String, SortedMap<Integer, Double>> written = new LinkedHashMap<>();
    standIns.forEach(
        (name, values) -> {
          Calendar.Plan plan = plans.get(name);
          int last =
              plan == null
                  ? known.lastYear()
                  : calendar.lastAtHand(plan, known.lastCatchYear(), known.lastYear());
          SortedMap<Integer, Double> kept = new TreeMap<>(values.headMap(last + 1));
          kept.tailMap(plan == null ? calendar.lastFitted + 1 : plan.cadence().last() + 1)
              .replaceAll(
                  (year, expected) -> {
                    double drawn =
                        known
                            .drawn()
                            .applyAsDouble(new Cell(Cell.Kind.COVARIATE, name, year, null, ""));
                    return plan == null
                        ? (Double.isNaN(drawn) ? expected : drawn)
                        : plan.years().contains(year) ? drawn : Double.NaN;
                  });
          kept.values().removeIf(value -> value.isNaN());
          written.put(name, kept);
        });
    return data.withCovariates(written);
  }
}
