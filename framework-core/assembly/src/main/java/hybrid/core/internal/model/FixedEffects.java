package hybrid.core.internal.model;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.InputException;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.slots.Prior;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Declares a model's parameters, as the spec's "parameters" change them. */
final class FixedEffects {
  private final Declarations into;
  private final Overrides overrides;
  private final Catalog catalog;

  /** The position of each parameter, by the canonical name of the one that its ties lead to. */
  private final Map<String, Integer> byRoot = new HashMap<>();

  FixedEffects(Declarations into, Overrides overrides, Catalog catalog) {
    this.into = into;
    this.overrides = overrides;
    this.catalog = catalog;
  }

  Expr declare(Name name, Domain domain, double typical, double unit) {
    String root = overrides.root(name.toString());
    boolean isRoot = Survey.canonical(root).equals(Survey.canonical(name.toString()));
    if (!isRoot) {
      into.tied.put(name, root);
    }
    Integer index = byRoot.putIfAbsent(Survey.canonical(root), into.parameters.size());
    if (index == null) {
      return add(name, domain, typical, unit, overrides.find(root, true));
    }
    Declarations.Parameter shared = into.parameters.get(index);
    if (shared.domain() != domain) {
      throw overrides
          .sameAs((isRoot ? shared.name() : name).toString())
          .orElseThrow()
          .refuse(
              name
                  + " is "
                  + describe(domain)
                  + " and "
                  + shared.name()
                  + " is "
                  + describe(shared.domain())
                  + ", so they cannot be the same. Tie parameters of one kind.");
    }
    if (isRoot) {
      into.parameters.set(
          index,
          new Declarations.Parameter(
              name, domain, shared.working(), shared.natural(), shared.typical(), shared.unit()));
      into.priors.replaceAll(
          prior ->
              prior.name().equals(shared.name())
                  ? new Declarations.PriorTerm(
                      name,
                      prior.settings(),
                      prior.value(),
                      prior.distribution(),
                      prior.transform())
                  : prior);
    }
    return shared.natural();
  }

  /** Refuses names that the model does not have. A refit on fewer data may have lost some. */
  void check() {
    List<String> names =
        Stream.concat(
                into.parameters.stream().map(Declarations.Parameter::name),
                into.tied.keySet().stream())
            .map(Name::toString)
            .distinct()
            .toList();
    overrides
        .unused()
        .forEach(
            (name, entry) -> {
              throw unknown(name, entry, names);
            });
    into.parameters.stream()
        .map(Declarations.Parameter::name)
        .filter(into.tied::containsKey)
        .forEach(
            name -> {
              throw unknown(
                  requireNonNull(into.tied.get(name)),
                  overrides.sameAs(name.toString()).orElseThrow(),
                  names);
            });
  }

  private static InputException unknown(String name, Json place, List<String> names) {
    return place.refuse(
        "the model has no parameter \"" + name + "\". " + InputException.suggest(name, names));
  }

  private Expr add(Name name, Domain domain, double typical, double unit, Optional<Json> entry) {
    Expr working =
        entry
            .flatMap(given -> given.find("fixed"))
            .map(value -> Expr.of(Overrides.working(value, domain) / unit))
            .orElseGet(
                () ->
                    Expr.variable(
                        entry
                            .flatMap(given -> given.find("start"))
                            .map(value -> Overrides.working(value, domain) / unit)
                            .orElse(typical)));
    Expr natural = domain.natural(unit == 1 ? working : working.times(unit));
    into.parameters.add(new Declarations.Parameter(name, domain, working, natural, typical, unit));
    entry
        .flatMap(given -> given.find("prior"))
        .ifPresent(
            settings -> {
              Prior prior = OptionInjector.alone(Prior.class, catalog.choose(Slot.PRIOR, settings));
              Declarations.PriorTerm term =
                  new Declarations.PriorTerm(
                      name,
                      settings,
                      prior.transform(natural),
                      prior.distribution(),
                      prior::transform);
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

  private static String describe(Domain domain) {
    return switch (domain) {
      case REAL -> "any number";
      case POSITIVE -> "positive";
      case CORRELATION -> "a correlation";
      case PROPORTION -> "between 0 and 1";
    };
  }
}
