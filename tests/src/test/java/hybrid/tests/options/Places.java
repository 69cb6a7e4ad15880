package hybrid.tests.options;

import hybrid.api.data.InputException;
import hybrid.core.internal.authoring.ExampleModels;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Searches the trial stocks for a model in which an option is accepted, and its setting counts. */
final class Places {
  private final Catalog catalog;
  private final DataLoader loader;
  private final List<ExampleModels> stocks;

  Places(Catalog catalog, List<Spec> bases) {
    this.catalog = catalog;
    loader = new DataLoader(catalog);
    stocks = bases.stream().map(base -> new ExampleModels(catalog, base)).toList();
  }

  /**
   * Returns the first such model. A setting that needs another is tried beside each other change of
   * the same option.
   */
  DeclaredModel find(OptionCase wanted) {
    List<Json> companions =
        OptionCase.changes(wanted.option())
            .filter(other -> !other.members().keySet().equals(wanted.change().members().keySet()))
            .toList();
    Set<String> refusals = new LinkedHashSet<>();
    for (List<Json> round : List.of(List.of(Json.object()), companions, otherErrors(wanted))) {
      for (ExampleModels stock : stocks) {
        for (Json others : round) {
          Optional<DeclaredModel> model = find(wanted, others, stock, refusals);
          if (model.isPresent()) {
            return model.get();
          }
        }
      }
    }
    throw new AssertionError(
        wanted + " has no place in any trial stock:\n" + String.join("\n", refusals));
  }

  /** A setting may count only under errors other than those of the example. */
  private List<Json> otherErrors(OptionCase wanted) {
    boolean takesErrors =
        wanted.option().settings().fields().stream()
            .anyMatch(field -> field.name().equals("errors"));
    return catalog.options(Slot.ERRORS).stream()
        .filter(option -> takesErrors)
        .map(option -> Json.object("errors", ExampleModels.withRequired(option, Json.object())))
        .toList();
  }

  private Optional<DeclaredModel> find(
      OptionCase wanted, Json others, ExampleModels stock, Set<String> refusals) {
    List<Spec> specs = stock.candidates(wanted.option(), wanted.entry(others));
    List<Spec> unchanged =
        stock.candidates(wanted.option(), ExampleModels.withRequired(wanted.option(), others));
    Optional<DeclaredModel> idle = Optional.empty();
    for (int i = 0; i < specs.size(); i++) {
      Optional<DeclaredModel> model = assemble(specs.get(i), refusals::add);
      if (model.isPresent()) {
        if (wanted.isDefault()
            || !assemble(unchanged.get(i), refusal -> {})
                .map(Places::fingerprint)
                .equals(model.map(Places::fingerprint))) {
          return model;
        }
        refusals.add("the setting changes nothing");
        idle = idle.or(() -> model);
      }
    }
    return idle.filter(model -> wanted.mayBeDefault());
  }

  /**
   * Returns a model for each setting of another option, or each table, that accepts this option.
   */
  Map<String, DeclaredModel> hosts(OptionCase wanted) {
    Json entry = wanted.entry(Json.object());
    Map<String, DeclaredModel> found = new TreeMap<>();
    for (Spec spec : stocks.get(0).candidates(wanted.option(), entry)) {
      String host = hostOf(entry, spec.json()).orElseThrow();
      if (!found.containsKey(host)) {
        assemble(spec, refusal -> {}).ifPresent(model -> found.put(host, model));
      }
    }
    return found;
  }

  private static Optional<String> hostOf(Json entry, Json within) {
    if (!within.isObject()) {
      return within.isList()
          ? within.items().stream().flatMap(item -> hostOf(entry, item).stream()).findFirst()
          : Optional.empty();
    }
    String type = within.find("type").map(each -> each.text() + ".").orElse("");
    return within.members().entrySet().stream()
        .flatMap(
            member ->
                member.getValue() == entry
                    ? Stream.of(type + member.getKey())
                    : hostOf(entry, member.getValue()).stream())
        .findFirst();
  }

  private Optional<DeclaredModel> assemble(Spec spec, Consumer<String> refusals) {
    try {
      return Optional.of(
          ModelBuilder.assemble(catalog, spec, loader.load(spec), ModelBuilder.Purpose.FIT));
    } catch (InputException e) {
      refusals.accept(e.getMessage());
      return Optional.empty();
    }
  }

  /** Describes a model by its parameters, and by its densities and reports away from the starts. */
  private static List<Object> fingerprint(DeclaredModel model) {
    Declarations declared = model.declared();
    Assignment values = new Assignment();
    Random random = new Random(1);
    Stream.concat(
            declared.parameters.stream().map(Declarations.Parameter::working),
            declared.states.stream().map(Declarations.State::value))
        .filter(variable -> !variable.isConstant())
        .forEach(variable -> values.set(variable, variable.start() + 0.1 * random.nextGaussian()));
    return List.of(
        declared.parameters.stream().map(Declarations.Parameter::name).toList(),
        // A setting may only rescale a parameter, whose start then makes up for it.
        declared.parameters.stream().map(each -> each.natural().start()).toList(),
        declared.sequence.stream().mapToDouble(term -> values.of(term.logDensity())).sum(),
        declared.observations.stream().map(each -> each.observation().limit()).toList(),
        declared.reports.stream().map(report -> values.of(report.value())).toList());
  }
}
