package hybrid.core.internal.data;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.BrokenTables;
import hybrid.api.data.Covariate;
import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.api.settings.Strata;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.IntToDoubleFunction;

/** The covariates as one model sees them, and which of them it uses. */
public final class ModelCovariates {
  /** Turns a covariate's given values into what the model's equations use. */
  @FunctionalInterface
  public interface Source {
    Expr at(String name, int year, IntToDoubleFunction given);
  }

  private final ModelData data;
  private final Set<String> used = new LinkedHashSet<>();
  private final Map<String, Integer> lastReadAsNumber = new HashMap<>();
  private final Map<String, Integer> lastGiven = new HashMap<>();
  private Source source = (name, year, given) -> Expr.of(given.applyAsDouble(year));

  ModelCovariates(ModelData data) {
    this.data = data;
  }

  public void drawFrom(Source other) {
    source = other;
  }

  /** Returns the covariates that some option asked for. */
  public Set<String> used() {
    return used;
  }

  /** Returns whether an option took a covariate as a plain number after some year. */
  public boolean isReadAsNumberAfter(String name, int year) {
    return lastReadAsNumber.getOrDefault(name, year) > year;
  }

  /**
   * Returns whether the model takes a covariate's given value, and not a state, after some year.
   */
  public boolean isGivenAfter(String name, int year) {
    return lastGiven.getOrDefault(name, year) > year;
  }

  double number(String name, int year) {
    String found = find(name);
    lastReadAsNumber.merge(found, year, Math::max);
    return given(found, year);
  }

  Expr at(String name, int year) {
    String found = find(name);
    return source.at(found, year, each -> given(found, each));
  }

  private String find(String name) {
    List<String> names = data.covariateNames();
    if (!names.contains(name)) {
      BrokenTables.require(data.raw(), "covariates");
    }
    String found =
        Strata.find(name, names)
            .orElseThrow(
                () ->
                    new InputException(
                        data.place(),
                        "the data have no covariate \""
                            + name
                            + "\". "
                            + InputException.suggest(name, names)));
    used.add(found);
    return found;
  }

  private double given(String name, int year) {
    lastGiven.merge(name, year, Math::max);
    Double value = requireNonNull(data.raw().covariates().get(name)).get(year);
    if (value == null) {
      throw new InputException(
          data.place() + ", covariate " + name,
          "there is no value for "
              + year
              + ". The model needs one for each of "
              + data.years()
              + (data.years().contains(year) ? "" : ", shifted by its lag")
              + ". Add it, or narrow \"years\".");
    }
    return value;
  }

  /** Returns a covariate's observed values, for the option that models it. */
  public Covariate observed(String name) {
    boolean later = data.later.filter(LaterObservations::withCovariates).isPresent();
    return observed(name, (later ? data.years() : data.fittedYears()).last());
  }

  Covariate observed(String name, int lastYear) {
    String found = find(name);
    SortedMap<Integer, Double> values =
        Collections.unmodifiableSortedMap(
            requireNonNull(data.raw().covariates().get(found)).headMap(lastYear + 1));
    return new Covariate() {
      @Override
      public String name() {
        return found;
      }

      @Override
      public SortedMap<Integer, Double> values() {
        return values;
      }
    };
  }
}
