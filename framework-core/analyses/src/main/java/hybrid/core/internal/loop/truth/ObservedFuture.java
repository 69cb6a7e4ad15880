package hybrid.core.internal.loop.truth;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.Span;
import hybrid.api.data.TableLayout;
import hybrid.api.math.Expr;
import hybrid.api.settings.Strata;
import hybrid.core.internal.advice.OpenProjection;
import hybrid.core.internal.advice.Redeclaration;
import hybrid.core.internal.data.LaterObservations;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Declares a projection whose later years are observed as the recent ones were, and writes what is
 * drawn as data.
 */
final class ObservedFuture implements Redeclaration {
  final Calendar calendar;

  /** For each year from the last fitted one on, the input that is added to the log of the stock. */
  final SortedMap<Integer, Expr> logErrors = new TreeMap<>();

  /** The year in which each later cell of an option's own table is observed. */
  final Map<Cell, Integer> yearsSeen = new HashMap<>();

  /** The covariates that are observed with error about a future that is set. */
  final Map<String, SortedMap<Integer, Double>> setCovariates = new HashMap<>();

  private final Future future;
  private final Factors factors;
  private final Set<Name> ofStock;
  private final List<LaterSource> sources = new ArrayList<>();
  private @Nullable DataSet frame;

  ObservedFuture(Fit fit, OpenProjection plain, Future future, Factors factors) {
    this.future = future;
    this.factors = factors;
    calendar = new Calendar(fit, plain.years().last());
    ofStock = new HashSet<>(plain.layout().names());
    new Span(calendar.lastFitted, calendar.end)
        .forEach(year -> logErrors.put(year, Expr.variable(0)));
  }

  @Override
  public DeclaredModel declare(Fit fit, DataSet projected, ModelBuilder.Purpose purpose) {
    frame = projected.withFleets(List.of());
    sources.add(new LaterSurveys(fit, projected, calendar, factors));
    sources.add(new ObservedCovariates(fit, projected, calendar));
    List<LaterRows> own = new ArrayList<>();
    Map<String, TableLayout> layouts = fit.assembly().data().otherTables().used();
    layouts.forEach((name, layout) -> own.add(new LaterRows(name, layout, fit, calendar)));
    sources.addAll(own);
    projected
        .otherTables()
        .forEach(
            (name, table) -> {
              if (!layouts.containsKey(name)) {
                sources.add(new SideTable(name, table, fit, calendar));
              }
            });
    sources.add(new LaterFleets(fit, projected, calendar, factors));
    DataSet data = projected;
    for (LaterSource source : sources) {
      data = source.withStandIns(data);
    }
    purpose.covariates().keySet().stream()
        .filter(name -> Strata.find(name, fit.spec().covariates().keySet()).isPresent())
        .forEach(name -> setCovariates.put(name, requireNonNull(projected.covariates().get(name))));
    TrueManagement management = new TrueManagement(purpose.management(), factors, logErrors);
    DeclaredModel model =
        Redeclaration.PLAIN.declare(
            fit,
            data,
            new ModelBuilder.Purpose(
                true,
                purpose.laterYears(),
                management,
                purpose.covariates(),
                Optional.of(new LaterObservations(fit.assembly().data(), calendar.lastCatch))));
    management.check(future, fit);
    own.forEach(table -> yearsSeen.putAll(table.locate(model)));
    return model;
  }

  @Override
  public List<Expr> inputs() {
    return List.copyOf(logErrors.values());
  }

  @Override
  public boolean draws(Name state) {
    return ofStock.contains(state);
  }

  DataSet write(LaterSource.AtHand known) {
    DataSet data = requireNonNull(frame);
    for (LaterSource source : sources) {
      data = source.write(data, known);
    }
    return data;
  }
}
