package hybrid.core.internal.loop.procedure;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import hybrid.api.data.DataSet;
import hybrid.api.loop.Advice;
import hybrid.api.loop.Assessment;
import hybrid.api.loop.Situation;
import hybrid.api.settings.Either;
import hybrid.api.settings.Nested;
import hybrid.core.internal.advice.Forecast;
import hybrid.core.internal.advice.Rule;
import hybrid.core.internal.fit.FitSequence;
import hybrid.core.internal.fit.PointFit;
import hybrid.core.internal.fit.Template;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.settings.NestedSetting;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Assesses by one spec in all replicates, and keeps the models and forecasts that they can share.
 */
final class Assessor {
  /** What one replicate hands from each assessment to the next. */
  static final class History {
    private @Nullable PointFit last;
    private final Map<Nested, Forecast.Points> held = new HashMap<>();
  }

  private final FitSequence fits;
  private final Json inherited;
  private final Cache<Template, Map<List<Object>, Forecast>> forecasts =
      CacheBuilder.newBuilder().weakKeys().build();
  private final Cache<PointFit, Map<Nested, Forecast.Points>> points =
      CacheBuilder.newBuilder().weakKeys().build();

  /**
   * Prepares a spec.
   *
   * @param inherited the assumptions that hold unless a procedure gives others
   */
  Assessor(Spec spec, Json inherited, Catalog catalog) {
    fits = new FitSequence(catalog, spec);
    this.inherited = inherited;
  }

  Optional<Assessment> assess(DataSet data, History history, Situation now) {
    Optional<PointFit> found =
        history.last == null ? fits.first(data) : fits.next(data, history.last);
    found.ifPresent(fit -> history.last = fit);
    return found.map(
        fit ->
            new Assessment() {
              @Override
              public int lastYear() {
                return fit.inModel().years().last();
              }

              @Override
              public double value(String quantity, int year) {
                return fit.value(quantity, year);
              }

              @Override
              public Advice advise(
                  Nested rule, Nested assumptions, ReferencePoints referencePoints) {
                return adviceOf(
                    fit,
                    rule,
                    assumptions,
                    referencePoints == ReferencePoints.HELD ? history.held : new HashMap<>(),
                    now);
              }
            });
  }

  private Advice adviceOf(
      PointFit fit,
      Nested givenRule,
      Nested given,
      Map<Nested, Forecast.Points> held,
      Situation now) {
    Either<Rule.Word, Rule> rule = Forecast.rule(NestedSetting.of(givenRule));
    Json own = NestedSetting.of(given);
    if (!own.isObject()) {
      throw own.expected("the keys of a scenario file in braces, or its path");
    }
    own.find("lastQuota")
        .ifPresent(
            value -> {
              throw value.refuse(
                  "the last quota is a fact of the fishery, not a procedure's assumption. Move it"
                      + " to the \"assumptions\" of the whole file.");
            });
    Json assumptions = Inheritance.merge(inherited, own);
    if (!fit.inModel().assembly().hasLikelihood()) {
      throw NestedSetting.of(givenRule)
          .refuse(
              "the spec has an estimator in place of a model, so it cannot be forecast. Use a spec"
                  + " with a population.");
    }
    if (fit.inModel().years().last() >= now.year()) {
      throw NestedSetting.of(givenRule)
          .refuse(
              "the fit runs to "
                  + fit.inModel().years().last()
                  + ", so it cannot be forecast to "
                  + now.year()
                  + ". Fit only earlier data.");
    }
    List<Object> key = List.of(given, givenRule, now.year());
    boolean enough =
        fit.isFull()
            || (held.containsKey(given)
                && !Forecast.needsFullFit(assumptions, rule)
                && !forecast(fit, key, assumptions, rule, now).readsObservations());
    PointFit used = enough ? fit : fits.full(fit).orElse(null);
    if (used == null) {
      return Advice.failure();
    }
    Forecast.Points levels =
        held.computeIfAbsent(
            given,
            same ->
                points
                    .asMap()
                    .computeIfAbsent(used, each -> new ConcurrentHashMap<>())
                    .computeIfAbsent(
                        given,
                        again -> {
                          synchronized (used.inModel()) {
                            return new Forecast.Points(used.inModel(), assumptions);
                          }
                        }));
    return forecast(used, key, assumptions, rule, now)
        .advise(
            used.inModel().values(), now::quota, rule, levels, now.random(now.year()).nextLong());
  }

  private Forecast forecast(
      PointFit fit,
      List<Object> key,
      Json assumptions,
      Either<Rule.Word, Rule> rule,
      Situation now) {
    return forecasts
        .asMap()
        .computeIfAbsent(fit.model, model -> new ConcurrentHashMap<>())
        .computeIfAbsent(
            key,
            same -> {
              // Declaring records the fit's expressions, and replicates share their first fit.
              synchronized (fit.inModel()) {
                return new Forecast(fit.inModel(), assumptions, rule, now.year());
              }
            });
  }
}
