package hybrid.core.internal.settings;

import hybrid.core.internal.json.Json;
import java.util.function.Consumer;

/** One type of setting: how it is read, and how it is described to people and to editors. */
public interface Shape {
  /** Returns a phrase such as "a number". */
  String describe();

  Json schema();

  /** Returns whether the value is of this kind at all, to choose between two forms. */
  boolean accepts(Json value);

  /** Reads a value that this shape accepts. */
  Object convert(Json value, Consumer<String> notes);

  default Object read(Json value, Consumer<String> notes) {
    if (!accepts(value)) {
      throw value.expected(describe());
    }
    return convert(value, notes);
  }
}
