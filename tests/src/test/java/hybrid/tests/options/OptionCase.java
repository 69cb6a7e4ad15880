package hybrid.tests.options;

import hybrid.api.settings.Either;
import hybrid.core.internal.authoring.ExampleModels;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.OptionType;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.settings.RecordShape;
import hybrid.core.internal.settings.Shapes;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One option with at most one setting changed from its default.
 *
 * @param change an object with that setting, or an empty one
 */
record OptionCase(OptionType option, Json change) {
  /** These slots are not part of a model with distributions. A new slot is taken to be. */
  private static final Set<Slot> OUTSIDE_MODELS =
      Set.of(
          Slot.ESTIMATOR,
          Slot.DATA,
          Slot.OPERATING_MODEL,
          Slot.METRICS,
          Slot.MEASURE,
          Slot.STARTER,
          Slot.PROCEDURE);

  static Stream<OptionCase> all(Catalog catalog) {
    return catalog.options().stream()
        .filter(option -> !OUTSIDE_MODELS.contains(option.slot()))
        .flatMap(
            option ->
                Stream.concat(Stream.of(Json.object()), changes(option))
                    .map(change -> new OptionCase(option, change)));
  }

  /** Returns each example, each other word of an enum, and each boolean flipped. */
  static Stream<Json> changes(OptionType option) {
    RecordComponent[] components = option.settings().type().getRecordComponents();
    return IntStream.range(0, components.length)
        .boxed()
        .flatMap(
            i -> {
              RecordShape.Field field = option.settings().fields().get(i);
              String usual = String.valueOf(field.required() ? field.example() : field.byDefault());
              return Stream.concat(
                      Stream.ofNullable(field.example()), values(components[i].getGenericType()))
                  .filter(value -> !value.toString().equals(usual))
                  .map(value -> Json.object(field.name(), value));
            })
        .collect(
            Collectors.toMap(
                Json::toString, change -> change, (first, same) -> first, LinkedHashMap::new))
        .values()
        .stream();
  }

  private static Stream<Json> values(Type type) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == Either.class) {
      return Arrays.stream(generic.getActualTypeArguments()).flatMap(OptionCase::values);
    }
    if (type instanceof Class<?> plain && plain.isEnum()) {
      return Arrays.stream(plain.getEnumConstants())
          .map(constant -> Json.of(Shapes.word((Enum<?>) constant)));
    }
    return type == boolean.class || type == Boolean.class
        ? Stream.of(Json.of(true), Json.of(false))
        : Stream.empty();
  }

  /**
   * Returns whether this is a word of a setting without a stated default, which it may then equal.
   */
  boolean mayBeDefault() {
    return option.settings().fields().stream()
        .anyMatch(
            field ->
                field.byDefault() == null
                    && change
                        .find(field.name())
                        .filter(value -> !value.toString().equals(String.valueOf(field.example())))
                        .isPresent());
  }

  boolean isDefault() {
    return change.members().isEmpty();
  }

  /** Returns the option's entry in a spec, with these settings beside the changed one. */
  Json entry(Json others) {
    Map<String, Json> settings = new LinkedHashMap<>(others.members());
    settings.putAll(change.members());
    return ExampleModels.withRequired(option, Json.of(settings));
  }

  /**
   * Returns a name such as {@code surveys/index-at-age/zeros:censored}, which also seeds the case.
   */
  @Override
  public String toString() {
    String settings = change.toString().replaceAll("^\\{|}$|[\" ]", "");
    return option.slot().key() + "/" + option.type() + (isDefault() ? "" : "/" + settings);
  }
}
