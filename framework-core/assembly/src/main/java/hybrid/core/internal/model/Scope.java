package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.slots.Prior;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.Shapes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** One plugin's view of the model: what it declares gets its slot's name in front. */
final class Scope implements Model, Parameters {
  private final String source;
  private final Json json;
  private final Declarations into;
  private final Overrides overrides;
  private final Catalog catalog;

  Scope(String source, Json json, Declarations into, Overrides overrides, Catalog catalog) {
    this.source = source;
    this.json = json;
    this.into = into;
    this.overrides = overrides;
    this.catalog = catalog;
  }

  @Override
  public Expr real(Key key, double start) {
    return parameter(key, Domain.REAL, start);
  }

  @Override
  public Expr positive(Key key, double start) {
    return parameter(key, Domain.POSITIVE, start);
  }

  @Override
  public Expr correlation(Key key, double start) {
    return parameter(key, Domain.CORRELATION, start);
  }

  @Override
  public boolean isInformed(Expr parameter) {
    return parameter.isConstant() || into.informed.contains(parameter);
  }

  private Expr parameter(Key key, Domain domain, double start) {
    Name name = claim(key);
    double typical = domain.working(start);
    if (!Double.isFinite(typical)) {
      throw refuse(
          "",
          "the data give "
              + name
              + " the impossible start "
              + start
              + ". Look for zeros or missing values in what it depends on.");
    }
    Optional<Json> entry = overrides.find(name, true);
    Expr working =
        entry
            .flatMap(given -> given.find("fixed"))
            .map(value -> Expr.of(Overrides.working(value, domain)))
            .orElseGet(
                () ->
                    Expr.variable(
                        entry
                            .flatMap(given -> given.find("start"))
                            .map(value -> Overrides.working(value, domain))
                            .orElse(typical)));
    Expr natural = domain.natural(working);
    into.parameters.add(new Declarations.Parameter(name, domain, working, natural, typical));
    entry
        .flatMap(given -> given.find("prior"))
        .ifPresent(
            settings -> {
              Prior prior = OptionInjector.alone(Prior.class, catalog.choose(Slot.PRIOR, settings));
              Declarations.PriorTerm term =
                  new Declarations.PriorTerm(
                      name, settings, prior.transform(natural), prior.distribution());
              if (!Double.isFinite(term.logDensity().start())) {
                throw settings.refuse(
                    "this prior has no density at the start of "
                        + name
                        + ", "
                        + natural.start()
                        + ". Give a \"start\" that it allows, or another prior.");
              }
              into.priors.add(term);
              into.informed.add(natural);
            });
    return natural;
  }

  @Override
  public Expr state(Key key, Distribution distribution, double start) {
    Name name = claim(key);
    double given =
        overrides
            .find(name, false)
            .map(entry -> entry.allowing(List.of("start")).get("start").number())
            .orElse(start);
    Declarations.State state = new Declarations.State(name, Expr.variable(given), distribution);
    into.states.add(state);
    into.sequence.add(state);
    return state.value();
  }

  @Override
  public Expr observe(Observation observation, Distribution distribution) {
    Cell cell = observation.cell();
    String other = into.fittedCells.put(cell, source);
    if (other != null || !Double.isFinite(observation.value())) {
      String what =
          "the "
              + Shapes.word(cell.kind())
              + " value of "
              + cell.year()
              + (cell.age() == null ? "" : " at age " + cell.age());
      throw refuse(
          "",
          other == null
              ? what
                  + " is not finite on the scale \""
                  + observation.scale()
                  + "\". Correct it, or mark it as a gap."
              : what
                  + " is fitted by "
                  + other
                  + " too, and would count twice. Keep one of the two.");
    }
    Declarations.Observed observed =
        new Declarations.Observed(
            source, observation, Expr.variable(observation.value()), distribution);
    into.observations.add(observed);
    into.sequence.add(observed);
    return observed.value();
  }

  @Override
  public void derive(Cell cell, Expr value) {
    into.derived.put(cell, value);
  }

  @Override
  public void report(Key key, Expr value) {
    into.reports.add(new Declarations.Report(new Name(source, key), value, false));
  }

  @Override
  public void reportProportion(Key key, Expr value) {
    into.reports.add(new Declarations.Report(new Name(source, key), value, true));
  }

  @Override
  public void define(String quantity, String meaning) {
    into.meanings.computeIfAbsent(quantity, key -> new LinkedHashSet<>()).add(meaning);
  }

  @Override
  public void explainZero(Expr parameter, String meaning) {
    into.atZero.put(parameter, meaning);
  }

  @Override
  public void explainInfinity(Expr parameter, String meaning) {
    into.atInfinity.put(parameter, meaning);
  }

  @Override
  public void note(String text) {
    into.notes.add(Notes.from(source, text));
  }

  @Override
  public InputException refuse(String setting, String problem) {
    return json.find(setting)
        .map(value -> value.refuse(problem))
        .orElseGet(() -> json.refuse(problem));
  }

  private Name claim(Key key) {
    Name name = new Name(source, key);
    if (!into.names.add(name)) {
      throw refuse(
          "",
          "the plugin declares "
              + name
              + " twice. Each parameter and state needs its own name; ask the plugin's author.");
    }
    return name;
  }
}
