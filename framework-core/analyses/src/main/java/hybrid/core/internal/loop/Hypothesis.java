package hybrid.core.internal.loop;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.settings.Either;
import hybrid.api.settings.Setting;
import hybrid.core.internal.advice.AdviceSettings;
import hybrid.core.internal.comparison.ComparisonSettings;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.loop.truth.Future;
import hybrid.core.internal.model.DataLoader;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.core.internal.spec.Variant;
import hybrid.core.internal.spec.Variants;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One operating model, with every file read in.
 *
 * @param weight its weight, before the weights are scaled to sum to 1
 * @param assumptions its scenario file, with its limit
 */
public record Hypothesis(
    String name, double weight, Json spec, DataSet data, Json assumptions, Json future) {

  /** An entry of "operatingModels". */
  public record Entry(
      @Setting("A spec, or the path of a spec or a comparison.") Json spec,
      @Setting(
              value =
                  "The weight. A comparison's variants share it equally, unless each is given one"
                      + " by name.",
              byDefault = "1")
          Either<Double, Map<String, Double>> weight,
      @Setting("How the future differs from the fitted past.") @Nullable Json future,
      @Setting(
              "The stock not to fall under: a number or a reference point. Without it, that of the"
                  + " assumptions.")
          @Nullable Either<Double, String> limit) {}

  /** Reads a file's operating models. Data, if given, replace those of every spec. */
  static List<Hypothesis> all(MseFile file, @Nullable Path data, Catalog catalog) {
    Json given = file.operatingModels();
    DataLoader loader = new DataLoader(catalog);
    List<Hypothesis> all = new ArrayList<>();
    if (given.isText()) {
      all.addAll(of("", given, file, data, loader));
    } else {
      given
          .members()
          .forEach(
              (name, entry) -> {
                if (name.isBlank()) {
                  throw entry.refuse("this operating model has no name. Give it one.");
                }
                all.addAll(of(name, entry, file, data, loader));
              });
    }
    Set<String> names = new HashSet<>(Set.of(Scoring.WEIGHTED));
    for (Hypothesis each : all) {
      if (!names.add(each.name)) {
        throw given.refuse(
            "the name \""
                + each.name
                + "\" is taken, by another operating model or by"
                + " their mixture. Choose another.");
      }
    }
    List<Json> units = all.stream().flatMap(each -> each.spec.find("units").stream()).toList();
    for (String kind : List.of("biomass", "numbers")) {
      List<String> named =
          units.stream()
              .flatMap(each -> each.find(kind).stream())
              .map(Json::text)
              .distinct()
              .toList();
      if (named.size() > 1) {
        throw given.refuse(
            "the operating models give "
                + kind
                + " in different units, "
                + named
                + ", and one procedure must serve them all. Give their data in the same units.");
      }
    }
    double total = all.stream().mapToDouble(Hypothesis::weight).sum();
    if (total == 0 || Double.isInfinite(total)) {
      throw given.refuse(
          "the weights of the operating models sum to "
              + total
              + ". Give at least one operating model, with a weight such as 1.");
    }
    return all;
  }

  private static List<Hypothesis> of(
      String name, Json given, MseFile file, @Nullable Path data, DataLoader loader) {
    Json json =
        given.isObject() && given.find("spec").isPresent()
            ? given
            : Json.of(Map.of("spec", given), given.place());
    Entry entry = RecordShape.read(Entry.class, json);
    Variants variants = variants(name, entry.spec, data);
    Json assumptions =
        Optional.ofNullable(file.assumptions())
            .map(Variants::specAt)
            .orElse(Json.object())
            .without("$schema", "name", "description");
    Json future = Objects.requireNonNullElse(entry.future, Json.object());
    if (entry.limit != null) {
      if (future.find("assumptions").flatMap(own -> own.find("limit")).isPresent()) {
        throw json.get("limit")
            .refuse("the future's assumptions give a limit too. Keep one of the two.");
      }
      assumptions = assumptions.without("limitName").with("limit", json.get("limit"));
    }
    AdviceSettings.read(Future.read(future).over(assumptions));
    List<String> names = variants.list().stream().map(Variant::name).toList();
    entry.weight.second().ifPresent(byName -> json.get("weight").allowing(names));
    List<Hypothesis> found = new ArrayList<>();
    for (Variant variant : variants.list()) {
      double weight =
          entry
              .weight
              .first()
              .map(whole -> ComparisonSettings.share(whole, variants, variant.name()))
              .orElseGet(() -> json.get("weight").get(variant.name()).number());
      if (weight < 0) {
        throw json.get("weight").expected("0 or more");
      }
      found.add(
          new Hypothesis(
              name.isEmpty()
                  ? variant.name()
                  : variants.isComparison() ? name + ": " + variant.name() : name,
              weight,
              variant.spec().json().without("data", "name", "description", "$schema"),
              loader.load(variant.spec()),
              assumptions,
              future));
    }
    return found;
  }

  private static Variants variants(String name, Json spec, @Nullable Path data) {
    if (spec.isText()) {
      return Variants.read(List.of(Inheritance.existingFile(spec)), data);
    }
    Json own = Variants.specAt(spec);
    if (data != null) {
      own = own.with("data", new Spec(Json.object()).withData(data).json().get("data"));
    }
    return new Variants(name, List.of(new Variant(name, own, Map.of())), false, Json.object());
  }

  /** Returns the year of its first quota, or refuses a model that cannot be assembled. */
  int firstYear(Catalog catalog) {
    return named(
        name,
        () ->
            AdviceSettings.read(Future.read(future).over(assumptions))
                .adviceYear(
                    ModelBuilder.assemble(
                        catalog, new Spec(spec), data, ModelBuilder.Purpose.FIT)));
  }

  /** Does something for an operating model, and names that in any refusal. */
  static <T> T named(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException e) {
      throw new InputException(
          "the operating model \"" + name + "\"", String.valueOf(e.getMessage()));
    }
  }

  /** Returns all that its replicates depend on. The weight is no part of that. */
  Json toJson(List<DataSet> dataSets) {
    return Json.object(
        "name",
        name,
        "spec",
        spec,
        "data",
        dataSets.indexOf(data),
        "assumptions",
        assumptions,
        "future",
        future);
  }
}
