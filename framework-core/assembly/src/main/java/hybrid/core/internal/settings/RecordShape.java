package hybrid.core.internal.settings;

import hybrid.api.settings.Setting;
import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A settings record: its components, with their descriptions and defaults, are the keys of an
 * object.
 */
public final class RecordShape implements Shape {
  /** One key. */
  public record Field(
      String name,
      String description,
      Shape shape,
      @Nullable Json byDefault,
      boolean required,
      @Nullable Json example) {}

  private final Class<?> type;
  private final List<Field> fields = new ArrayList<>();
  private final Constructor<?> constructor;

  /**
   * Describes a record, or throws an IllegalArgumentException that tells its author what is wrong.
   */
  public RecordShape(Class<?> type) {
    this.type = type;
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    for (RecordComponent component : components) {
      types[fields.size()] = component.getType();
      fields.add(field(component));
    }
    try {
      constructor = type.getDeclaredConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException("every record has a canonical constructor", e);
    }
    constructor.setAccessible(true);
  }

  /** Reads a record of the core's own. */
  public static <T> T read(Class<T> type, Json value) {
    return type.cast(new RecordShape(type).read(value, note -> {}));
  }

  private static Field field(RecordComponent component) {
    Setting setting = component.getAnnotation(Setting.class);
    if (setting == null || setting.value().isBlank()) {
      throw new IllegalArgumentException(
          "the setting \"" + component.getName() + "\" needs a @Setting with a description");
    }
    Shape shape = Shapes.of(component.getGenericType(), setting.positive());
    Json byDefault = parse(setting.byDefault(), "the default of " + component.getName());
    boolean optional =
        byDefault != null || component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    return new Field(
        setting.key().isEmpty() ? component.getName() : setting.key(),
        setting.value(),
        shape,
        byDefault,
        !optional,
        parse(setting.example(), "the example of " + component.getName()));
  }

  /** Reads JSON from an annotation, in which a bare word stands for a string. */
  private static @Nullable Json parse(String text, String what) {
    if (text.isEmpty()) {
      return null;
    }
    boolean word =
        Character.isLetter(text.charAt(0)) && !text.equals("true") && !text.equals("false");
    return word ? Json.of(text) : JsonText.parse(text, Path.of(what));
  }

  public Class<?> type() {
    return type;
  }

  public List<Field> fields() {
    return fields;
  }

  @Override
  public String describe() {
    return "an object with " + String.join(", ", names());
  }

  @Override
  public Json schema() {
    Map<String, Json> properties = new LinkedHashMap<>();
    for (Field field : fields) {
      Json property =
          Json.object(
              "description",
              field.description(),
              "anyOf",
              List.of(field.shape().schema(), Json.object("type", "null")));
      if (field.example() != null) {
        property = property.with("examples", List.of(field.example()));
      }
      properties.put(
          field.name(),
          field.byDefault() == null ? property : property.with("default", field.byDefault()));
    }
    return Json.object("type", "object", "properties", properties, "additionalProperties", false);
  }

  @Override
  public boolean accepts(Json value) {
    return value.isObject();
  }

  @Override
  public Object convert(Json value, Consumer<String> notes) {
    value.allowing(names());
    @Nullable Object[] arguments = new Object[fields.size()];
    for (int i = 0; i < arguments.length; i++) {
      Field field = fields.get(i);
      Json given = value.find(field.name()).orElse(field.byDefault());
      if (given == null && field.required()) {
        throw value.refuse(
            "\""
                + field.name()
                + "\" is missing. "
                + field.description()
                + " Give "
                + field.shape().describe()
                + ".");
      }
      arguments[i] = given == null ? null : field.shape().read(given, notes);
    }
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw value.refuse(String.valueOf(refusal.getMessage()));
      }
      throw new IllegalStateException("cannot make " + type.getName(), e);
    }
  }

  private List<String> names() {
    return fields.stream().map(Field::name).toList();
  }
}
