package hybrid.core.internal.plugins;

import hybrid.core.internal.json.Json;
import java.util.function.Consumer;

/** An option as a spec chose it, with the object that holds its settings. */
public record Choice(OptionType option, Json json) {
  /** Reads the settings record. */
  public Object settings(Consumer<String> notes) {
    return option.settings().read(json.without("type"), notes);
  }
}
