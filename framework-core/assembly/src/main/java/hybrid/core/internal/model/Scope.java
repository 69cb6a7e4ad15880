package hybrid.core.internal.model;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Cell;
import hybrid.api.data.InputException;
import hybrid.api.data.Notes;
import hybrid.api.math.Distribution;
import hybrid.api.math.Exact;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Part;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.PartSetting;
import hybrid.core.internal.settings.Shapes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** One plugin's view of the model: what it declares gets its slot's name in front. */
final class Scope implements Model, Parameters {
  /** What all the options of one model share. */
  record Shared(
      Catalog catalog,
      Declarations into,
      Overrides overrides,
      FixedEffects fixed,
      OptionInjector options) {}

  private final String source;
  private final Json json;
  private final Shared shared;
  private final Declarations into;
  private final Map<Class<?>, Object> extra;

  /**
   * Makes an option's view.
   *
   * @param extra what the option and its parts are given, besides this view
   */
  Scope(String source, Json json, Shared shared, Map<Class<?>, Object> extra) {
    this.source = source;
    this.json = json;
    this.shared = shared;
    this.extra = extra;
    into = shared.into;
  }

  /** Adds the option of this scope to an injector. */
  void addTo(OptionInjector options, Slot slot, String name) {
    Map<Class<?>, Object> own = new LinkedHashMap<>(extra);
    own.put(Model.class, this);
    own.put(Parameters.class, this);
    Choice choice = shared.catalog.choose(slot, json);
    if (shared.catalog.replacesBuiltIn(choice.option())) {
      warn(
          "the type \""
              + choice.option().type()
              + "\" is that of the plugin "
              + choice.option().plugin()
              + ", which takes the place of HYBRID's own. To use HYBRID's, leave that jar out.");
    }
    options.option(slot.extensionPoint(), name, choice, this::note, own);
  }

  @Override
  public <T> T part(Part<T> setting, String name) {
    Slot slot =
        Arrays.stream(Slot.values())
            .filter(each -> each.extensionPoint() == setting.slot())
            .findFirst()
            .orElseThrow(
                () ->
                    refuse(
                        "",
                        setting.slot().getName()
                            + " is not a slot, so it cannot be a part. Ask the plugin's author."));
    OptionInjector options = shared.options.forPart();
    Json chosen =
        setting instanceof PartSetting<T> read
            ? read.json()
            : Json.of(Map.of("type", setting.type()), json.place());
    new Scope(name.isEmpty() ? source : source + "." + name, chosen, shared, extra)
        .addTo(options, slot, "");
    return options.get(setting.slot(), "");
  }

  @Override
  public Expr real(Key key, double start) {
    return parameter(key, Domain.REAL, start);
  }

  @Override
  public Expr real(Key key, double start, double scale) {
    // A power of 16 changes no digit, and is 1 for a parameter that is already of order 1.
    double unit = Math.pow(16, Math.rint(Math.log(scale) / Math.log(16)));
    return parameter(key, Domain.REAL, start, unit > 0 && Double.isFinite(unit) ? unit : 1);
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
  public Expr proportion(Key key, double start) {
    return parameter(key, Domain.PROPORTION, start);
  }

  @Override
  public boolean isInformed(Expr parameter) {
    return parameter.isConstant() || into.informed.contains(parameter);
  }

  private Expr parameter(Key key, Domain domain, double start) {
    return parameter(key, domain, start, 1);
  }

  private Expr parameter(Key key, Domain domain, double start, double unit) {
    Name name = claim(key);
    double typical = domain.working(start) / unit;
    if (!Double.isFinite(typical)) {
      // Starts are often taken from the stock, which another option may have spoilt.
      NonFinite.pluginAtFault(into.sequence)
          .ifPresent(
              fault -> {
                throw new InputException("a plugin", fault);
              });
      throw refuse(
          "",
          "the data give "
              + name
              + " the impossible start "
              + start
              + ". Look for zeros or missing values in what it depends on.");
    }
    return shared.fixed.declare(name, domain, typical, unit);
  }

  @Override
  public Expr state(Key key, Distribution distribution, double start) {
    requireNonNull(distribution, "the distribution is null");
    if (distribution instanceof Exact) {
      return distribution.mean();
    }
    Name name = claim(key);
    double given =
        shared
            .overrides
            .find(name.toString(), false)
            .map(entry -> entry.allowing(List.of("start")).get("start").number())
            .orElse(start);
    Declarations.State state = new Declarations.State(name, Expr.variable(given), distribution);
    into.states.add(state);
    into.sequence.add(state);
    return state.value();
  }

  @Override
  public Expr missing(Key key, Distribution distribution) {
    Expr value = state(key, distribution);
    into.missing.add(value);
    return value;
  }

  @Override
  public Expr observe(Observation observation, Distribution distribution) {
    requireNonNull(distribution, "the distribution is null");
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
    into.derived.put(cell, requireNonNull(value, "the value is null"));
  }

  @Override
  public void report(Key key, Expr value) {
    into.reports.add(
        new Declarations.Report(
            new Name(source, key), requireNonNull(value, "the value is null"), false));
  }

  @Override
  public void reportProportion(Key key, Expr value) {
    into.reports.add(
        new Declarations.Report(
            new Name(source, key), requireNonNull(value, "the value is null"), true));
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
  public void allowZero(Expr parameter) {
    into.mayBeZero.add(parameter);
  }

  @Override
  public void expectCorners(Expr parameter) {
    into.cornered.add(parameter);
  }

  @Override
  public void rejectWherePositive(Expr quantity, String problem) {
    into.rejections.put(quantity, problem);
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

  @Override
  public void reportComposition(AgeSeries series) {
    into.compositions.add(series);
  }

  @Override
  public void reportSampleSizes(Map<Integer, Double> byYear) {
    into.sampleSizes.computeIfAbsent(source, key -> new HashMap<>()).putAll(byYear);
  }
}
