package hybrid.core.internal.model;

import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import hybrid.api.data.InputException;
import hybrid.core.internal.plugins.Choice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The chosen options of one model, and what they are given. Guice makes them when they are first
 * asked for.
 */
public final class OptionInjector {
  private final Set<Class<?>> shared = new HashSet<>();
  private final List<Blueprint.Part> parts = new ArrayList<>();
  private final Map<Object, Object> instances = new HashMap<>();
  private final @Nullable Blueprint related;
  private @Nullable Blueprint blueprint;

  /**
   * Starts a wiring, which uses a related model's injector if the options turn out to be the same.
   */
  public OptionInjector(@Nullable Blueprint related) {
    this.related = related;
  }

  /** Makes an option that needs nothing but its settings. */
  public static <T> T alone(Class<T> slot, Choice choice) {
    OptionInjector wiring = new OptionInjector(null);
    wiring.option(slot, "", choice, note -> {}, Map.of());
    return wiring.get(slot, "");
  }

  /** Makes something available to every option. */
  public <T> void share(Class<T> type, T instance) {
    shared.add(type);
    instances.put(type, instance);
  }

  /**
   * Adds an option.
   *
   * @param name empty for the only option of its slot, which other options can then ask for
   * @param own what this option alone is given, by type
   */
  public void option(
      Class<?> slot,
      String name,
      Choice choice,
      Consumer<String> notes,
      Map<Class<?>, Object> own) {
    Map<Class<?>, Object> given = new HashMap<>(own);
    given.put(choice.option().settings().type(), choice.settings(notes));
    given.keySet().retainAll(choice.option().needs());
    given.forEach((type, instance) -> instances.put(List.of(slot, name, type), instance));
    parts.add(new Blueprint.Part(slot, name, choice.option(), Set.copyOf(given.keySet())));
  }

  public <T> T get(Class<T> slot, String name) {
    try {
      return during(() -> blueprint().get(slot, name));
    } catch (ProvisionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw e;
    } catch (CreationException e) {
      throw new InputException(
          "a plugin",
          "it asks for something that this model does not provide ("
              + e.getErrorMessages().stream()
                  .map(
                      message ->
                          message.getMessage()
                              + " "
                              + message.getSources().stream()
                                  .filter(com.google.inject.spi.Dependency.class::isInstance)
                                  .toList())
                  .collect(Collectors.joining("; "))
              + "). Use it with the slots that it was written for.");
    }
  }

  /** Does work during which options may call the providers that they were given. */
  <T> T during(Supplier<T> work) {
    return Blueprint.using(instances, work);
  }

  Blueprint blueprint() {
    if (blueprint == null) {
      blueprint =
          related != null && related.serves(shared, parts) ? related : new Blueprint(shared, parts);
    }
    return blueprint;
  }
}
