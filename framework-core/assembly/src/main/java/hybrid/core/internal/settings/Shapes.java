package hybrid.core.internal.settings;

import hybrid.api.data.InputException;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Nested;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.core.internal.json.Json;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The shape of each type that a setting can have. */
public final class Shapes {
  private static final Shape RANGE =
      new Simple(
          "a range such as 3, \"4-9\" or \"10+\"",
          Json.object(
              "type",
              List.of("string", "integer"),
              "pattern",
              "^\\s*\\d+\\s*(\\+|-\\s*\\d+)?\\s*$"),
          value -> parseRange(value).isPresent(),
          (value, notes) -> parseRange(value).orElseThrow());

  /** The shape of a setting that an option hands back to the core. */
  public static final Shape NESTED =
      new Simple(
          "a spec, a rule or a scenario file",
          Json.object(),
          value -> true,
          (value, notes) -> new NestedSetting(value));

  private Shapes() {}

  private record Simple(
      String describe,
      Json schema,
      Predicate<Json> test,
      BiFunction<Json, Consumer<String>, Object> reader)
      implements Shape {
    @Override
    public boolean accepts(Json value) {
      return test.test(value);
    }

    @Override
    public Object convert(Json value, Consumer<String> notes) {
      return reader.apply(value, notes);
    }
  }

  public static Range range(Json value) {
    return (Range) RANGE.read(value, note -> {});
  }

  public static Json rangeSchema() {
    return RANGE.schema();
  }

  /** Returns a constant's name as specs write it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static Shape of(Type type, boolean positive) {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      if (generic.getRawType() == Part.class && arguments[0] instanceof Class<?> slot) {
        return PartSetting.shape(slot);
      }
      Shape last = of(arguments[arguments.length - 1], positive);
      if (generic.getRawType() == List.class) {
        return list(last);
      } else if (generic.getRawType() == Map.class && arguments[0] == String.class) {
        return map(last);
      } else if (generic.getRawType() == Either.class) {
        return either(of(arguments[0], positive), last);
      }
    } else if (type == double.class || type == Double.class) {
      return number(false, positive);
    } else if (type == int.class || type == Integer.class) {
      return number(true, positive);
    } else if (type == boolean.class || type == Boolean.class) {
      return new Simple(
          "true or false",
          Json.object("type", "boolean"),
          Json::isBoolean,
          (value, notes) -> value.bool());
    } else if (type == String.class) {
      return new Simple(
          "text", Json.object("type", "string"), Json::isText, (value, notes) -> value.text());
    } else if (type == Range.class) {
      return RANGE;
    } else if (type == Grouping.class) {
      return grouping();
    } else if (type == Path.class) {
      return new Simple(
          "a path", Json.object("type", "string"), Json::isText, (value, notes) -> path(value));
    } else if (type == Nested.class) {
      return NESTED;
    } else if (type == Json.class) {
      return new Simple("any JSON", Json.object(), value -> true, (value, notes) -> value);
    } else if (type instanceof Class<?> plain && (plain.isEnum() || plain.isRecord())) {
      return plain.isEnum() ? choice(plain) : new RecordShape(plain);
    }
    throw new IllegalArgumentException("a setting cannot have the type " + type.getTypeName());
  }

  /**
   * Returns a path, relative to the file that names it. A backslash separates folders on any
   * system.
   */
  public static Path path(Json value) {
    try {
      Path given = value.place().file().resolveSibling(value.text());
      Path path =
          Files.exists(given)
              ? given
              : value.place().file().resolveSibling(value.text().replace('\\', '/'));
      // Through a symbolic link, ".." does not lead where the shorter path does.
      boolean same =
          !Files.exists(path)
              || (Files.exists(path.normalize()) && Files.isSameFile(path, path.normalize()));
      return same && !path.normalize().toString().isEmpty() ? path.normalize() : path;
    } catch (InvalidPathException | IOException e) {
      throw value.expected("a path that this system can open");
    }
  }

  private static Optional<Range> parseRange(Json value) {
    return value.isText()
        ? Range.parse(value.text())
        : value.isNumber()
            ? Range.parse(value.toString().replaceFirst("\\.0$", ""))
            : Optional.empty();
  }

  private static Shape number(boolean whole, boolean positive) {
    Json schema = Json.object("type", whole ? "integer" : "number");
    return new Simple(
        "a " + (positive ? "positive " : "") + (whole ? "whole number" : "number"),
        positive ? schema.with("exclusiveMinimum", 0) : schema,
        value -> value.isNumber() && (!positive || value.number() > 0),
        (value, notes) -> whole ? (Object) value.integer() : (Object) value.number());
  }

  private static Shape choice(Class<?> type) {
    Map<String, Object> words = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      words.put(word((Enum<?>) constant), constant);
    }
    return new Simple(
        "\"" + String.join("\" or \"", words.keySet()) + "\"",
        Json.object("enum", words.keySet()),
        Json::isText,
        (value, notes) -> {
          Object constant = words.get(value.text());
          if (constant == null) {
            throw value.refuse(
                "unknown value "
                    + value
                    + ". "
                    + InputException.suggest(value.text(), words.keySet()));
          }
          return constant;
        });
  }

  private static Shape grouping() {
    Json schema =
        Json.object(
            "anyOf",
            List.of(
                Json.object("type", "array", "minItems", 1, "items", RANGE.schema()),
                Json.object("enum", List.of("all", "each"))));
    return new Simple(
        "a list of ranges, \"all\" or \"each\"",
        schema,
        value ->
            value.isList() || (value.isText() && List.of("all", "each").contains(value.text())),
        (value, notes) -> {
          if (value.isText()) {
            return value.text().equals("all") ? Grouping.all() : Grouping.each();
          }
          return Grouping.of(
              value.items().stream().map(Shapes::range).toList(),
              value.place().toString(),
              note -> notes.accept(value.place().path().replaceFirst(".*\\.", "") + " " + note));
        });
  }

  private static Shape list(Shape item) {
    return new Simple(
        "a list (each " + item.describe() + ")",
        Json.object("type", "array", "items", item.schema()),
        Json::isList,
        (value, notes) -> value.items().stream().map(each -> item.read(each, notes)).toList());
  }

  private static Shape map(Shape item) {
    return new Simple(
        "an object (each value " + item.describe() + ")",
        Json.object("type", "object", "additionalProperties", item.schema()),
        Json::isObject,
        (value, notes) -> {
          Map<String, Object> read = new LinkedHashMap<>();
          value.members().forEach((key, each) -> read.put(key, item.read(each, notes)));
          return Collections.unmodifiableMap(read);
        });
  }

  private static Shape either(Shape first, Shape second) {
    return new Simple(
        first.describe() + " or " + second.describe(),
        Json.object("anyOf", List.of(first.schema(), second.schema())),
        value -> first.accepts(value) || second.accepts(value),
        (value, notes) ->
            first.accepts(value)
                ? new Either<>(Optional.of(first.convert(value, notes)), Optional.empty())
                : new Either<>(Optional.empty(), Optional.of(second.convert(value, notes))));
  }
}
