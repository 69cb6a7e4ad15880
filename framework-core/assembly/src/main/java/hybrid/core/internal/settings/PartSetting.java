package hybrid.core.internal.settings;

import hybrid.api.settings.Part;
import hybrid.core.internal.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** A part as a spec chose it. Its own settings are read when it is made. */
public record PartSetting<T>(Class<T> slot, Json json) implements Part<T> {
  static Shape shape(Class<?> slot) {
    String key = slot.getSimpleName().toLowerCase(Locale.ROOT);
    return new Shape() {
      @Override
      public String describe() {
        return "an option of the slot \"" + key + "\"";
      }

      @Override
      public Json schema() {
        return Json.object(
            "anyOf",
            List.of(Json.object("type", "string"), Json.object("$ref", "#/definitions/" + key)));
      }

      @Override
      public boolean accepts(Json value) {
        return value.isText() || value.isObject();
      }

      @Override
      public Object convert(Json value, Consumer<String> notes) {
        return new PartSetting<>(
            slot, value.isText() ? Json.of(Map.of("type", value), value.place()) : value);
      }
    };
  }

  @Override
  public String type() {
    return json.get("type").text();
  }
}
