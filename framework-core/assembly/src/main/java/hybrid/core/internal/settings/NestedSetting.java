package hybrid.core.internal.settings;

import hybrid.api.settings.Nested;
import hybrid.core.internal.json.Json;

/** A setting that an option hands back to the core, with its place in the file. */
public record NestedSetting(Json json) implements Nested {
  /** Returns what a setting holds. */
  public static Json of(Nested nested) {
    if (nested instanceof NestedSetting setting) {
      return setting.json;
    }
    throw new IllegalArgumentException("a Nested must come from the option's settings record");
  }
}
