package hybrid.core.internal.authoring;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.settings.Part;
import hybrid.api.slots.Fisheries;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.spec.Spec;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Finds an option a place in a model of the example stock. */
public final class ExampleModels {
  private static final List<Slot> HOSTS =
      List.of(
          Slot.SURVEYS,
          Slot.CATCH,
          Slot.FISHING,
          Slot.NATURAL_MORTALITY,
          Slot.RECRUITMENT,
          Slot.POPULATION);

  private static final Json NOTHING = JsonText.parse("null", Path.of("spec"));

  private final Catalog catalog;
  private final Spec base;
  private final DataSet data;

  public ExampleModels(Catalog catalog, Spec base) {
    this.catalog = catalog;
    this.base = base;
    data = new DataLoader(catalog).load(base);
  }

  /**
   * A model that cannot be started, which may be the fault of the options beside the one under
   * test.
   */
  static final class NoMode extends AssertionError {
    private static final long serialVersionUID = 1;

    NoMode() {
      super("the states have no most likely value at the starting values");
    }
  }

  /** Runs the checks on the first model with this option that can be built and started. */
  void check(OptionType type, Json entry, Consumer<Spec> checks) {
    Set<String> refusals = new LinkedHashSet<>();
    for (Spec spec : candidates(type, entry)) {
      try {
        ModelBuilder.assemble(
            catalog, spec, new DataLoader(catalog).load(spec), ModelBuilder.Purpose.FIT);
        checks.accept(spec);
        return;
      } catch (InputException | NoMode e) {
        refusals.add(e.getMessage());
      }
    }
    throw new AssertionError(
        refusals.isEmpty()
            ? "the example stock has no place for a "
                + type.slot().key()
                + " option. Give a spec that uses it."
            : String.join("\n", refusals));
  }

  /**
   * Returns an option's entry with its type, and with the examples of required settings it lacks.
   */
  public static Json withRequired(OptionType type, Json settings) {
    Json entry = settings.with("type", type.type());
    for (RecordShape.Field field : type.settings().fields()) {
      if (field.required() && field.example() != null && entry.find(field.name()).isEmpty()) {
        entry = entry.with(field.name(), field.example());
      }
    }
    return entry;
  }

  /**
   * Returns the specs to try, simplest first. Their places do not depend on the entry's settings.
   */
  public List<Spec> candidates(OptionType type, Json entry) {
    return switch (type.slot()) {
      case POPULATION -> populations(type, entry);
      case PRIOR -> priors(entry);
      case LIKELIHOODS -> List.of(base.with(type.slot().key(), List.of(entry)));
      case BIOLOGY ->
          Spec.BIOLOGY_KEYS.stream()
              .map(key -> base.with(type.slot().key(), Json.object(key, entry)))
              .toList();
      case COVARIATES ->
          List.of(
              base.with(
                  type.slot().key(),
                  Json.object(data.covariates().keySet().iterator().next(), entry)));
      default ->
          HOSTS.contains(type.slot()) ? placed(type.slot(), entry) : hosts(type.slot(), entry);
    };
  }

  private List<Spec> placed(Slot slot, Json entry) {
    return switch (slot) {
      // A survey may refer to another, which must then stay in the model.
      case SURVEYS ->
          Stream.of(Json.object(), Json.of(base.surveys()))
              .flatMap(
                  others ->
                      base.surveys().keySet().stream()
                          .map(name -> base.with(slot.key(), others.with(name, entry))))
              .toList();
      // Proportions need another likelihood beside them, to set the scale.
      case CATCH ->
          Stream.concat(
                  Stream.concat(
                          Stream.of(List.of(entry)),
                          Stream.concat(base.catchModels().stream(), plainCatches())
                              .map(other -> List.of(entry, other)))
                      .map(list -> base.with(slot.key(), list)),
                  inEachFleet(entry))
              .toList();
      default -> List.of(base.with(slot.key(), entry));
    };
  }

  /** A catch likelihood may suit only one fleet, such as a sum of the others. */
  private Stream<Spec> inEachFleet(Json entry) {
    return base.fleets().entrySet().stream()
        .map(
            fleet ->
                base.with(
                    "fleets",
                    Json.of(base.fleets())
                        .with(
                            fleet.getKey(),
                            fleet.getValue().with(Slot.CATCH.key(), List.of(entry)))));
  }

  private List<Spec> priors(Json entry) {
    return ModelBuilder.assemble(catalog, base, data, ModelBuilder.Purpose.FIT)
        .declared()
        .parameters
        .stream()
        .map(each -> base.with("parameters", Json.object(each.name(), Json.object("prior", entry))))
        .toList();
  }

  private Stream<Json> plainCatches() {
    return catalog.options(Slot.CATCH).stream()
        .filter(
            option ->
                option.settings().fields().stream().allMatch(field -> field.byDefault() != null))
        .map(option -> Json.object("type", option.type()));
  }

  /**
   * A part goes into each setting, of any option, that takes a part of its slot. That option has
   * its defaults at first, and then each of its examples, one of which it may need.
   */
  private List<Spec> hosts(Slot part, Json entry) {
    List<Spec> specs = new ArrayList<>();
    List<Spec> withExamples = new ArrayList<>();
    for (Slot slot : HOSTS) {
      for (OptionType host : catalog.options(slot)) {
        for (RecordComponent setting : host.settings().type().getRecordComponents()) {
          if (takes(setting.getGenericType(), part)) {
            Json plain = withRequired(host, Json.object(setting.getName(), entry));
            specs.addAll(placed(slot, plain));
            host.settings().fields().stream()
                .filter(field -> field.example() != null && plain.find(field.name()).isEmpty())
                .forEach(
                    field ->
                        withExamples.addAll(
                            placed(slot, plain.with(field.name(), field.example()))));
          }
        }
      }
    }
    specs.addAll(withExamples);
    return specs;
  }

  private static boolean takes(java.lang.reflect.Type setting, Slot part) {
    return setting instanceof ParameterizedType generic
        && (generic.getRawType().equals(Part.class)
            ? generic.getActualTypeArguments()[0].equals(part.extensionPoint())
            : Arrays.stream(generic.getActualTypeArguments()).anyMatch(each -> takes(each, part)));
  }

  /**
   * A population gets the processes that it asks for, and all the data or only those without ages.
   */
  private List<Spec> populations(OptionType type, Json entry) {
    Spec whole = base.with(Slot.POPULATION.key(), entry);
    for (Slot slot : Slot.PROCESSES) {
      if (!type.needs(slot.extensionPoint())
          && !(slot == Slot.FISHING && type.needs(Fisheries.class))) {
        whole = whole.with(slot.key(), NOTHING);
      }
    }
    Map<String, Json> totals = new LinkedHashMap<>(base.surveys());
    data.surveys().stream()
        .filter(survey -> survey.values().stream().anyMatch(row -> row.age() != null))
        .forEach(survey -> totals.remove(survey.name()));
    Spec ageless = whole.with(Slot.SURVEYS.key(), totals).with("ages", NOTHING);
    List<Spec> specs = new ArrayList<>(List.of(whole));
    // A population that can ask for fishing options may work without any.
    for (Spec spec : List.of(ageless, ageless.with(Slot.FISHING.key(), NOTHING))) {
      plainCatches().forEach(each -> specs.add(spec.with(Slot.CATCH.key(), List.of(each))));
      specs.add(spec.with(Slot.CATCH.key(), NOTHING));
    }
    return specs;
  }
}
