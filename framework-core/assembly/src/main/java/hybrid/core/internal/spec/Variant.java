package hybrid.core.internal.spec;

import hybrid.core.internal.json.Json;
import java.util.Map;

/**
 * One model to fit, as a comparison defines it. Its spec is checked when it is fitted, so that a
 * mistake in one variant does not stop the others.
 *
 * @param levels its label in each slot of a grid
 */
public record Variant(String name, Json json, Map<String, String> levels) {
  public Spec spec() {
    return new Spec(json);
  }
}
