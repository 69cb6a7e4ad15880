package hybrid.core.internal.model;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import hybrid.api.data.InputException;
import hybrid.core.internal.plugins.Choice;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One variant's Guice injector. Each chosen option lives in a private module with its own settings
 * and its own view of the model. Injectors have no parent, so variants can share nothing.
 */
public final class Wiring {
  static {
    // Plugins need neither generated classes nor source lines in Guice's errors, and both are slow.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
  }

  private final List<com.google.inject.Module> modules = new ArrayList<>();
  private @Nullable Injector injector;

  /** Makes an option that needs nothing but its settings. */
  public static <T> T alone(Class<T> slot, Choice choice) {
    Wiring wiring = new Wiring();
    wiring.option(slot, "", choice, note -> {}, Map.of());
    return wiring.get(slot, "");
  }

  /** Makes something available to every option. */
  public <T> void share(Class<T> type, T instance) {
    modules.add(binder -> binder.bind(type).toInstance(instance));
  }

  /**
   * Adds an option.
   *
   * @param name empty for the only option of its slot, which other options can then ask for
   * @param own what this option alone is given, by type
   */
  public <T> void option(
      Class<T> slot,
      String name,
      Choice choice,
      Consumer<String> notes,
      Map<Class<?>, Object> own) {
    Object settings = choice.settings(notes);
    modules.add(
        binder -> {
          var inner = binder.newPrivateBinder();
          bind(inner, choice.option().settings().type(), settings);
          own.forEach(
              (type, instance) -> {
                if (choice.option().needs(type)) {
                  bind(inner, type, instance);
                }
              });
          inner
              .bind(key(slot, name))
              .toConstructor(constructor(choice.option().implementation().asSubclass(slot), choice))
              .in(Scopes.SINGLETON);
          inner.expose(key(slot, name));
        });
  }

  public <T> T get(Class<T> slot, String name) {
    try {
      if (injector == null) {
        modules.add(
            binder -> {
              binder.requireExplicitBindings();
              binder.disableCircularProxies();
            });
        injector = Guice.createInjector(modules);
      }
      return injector.getInstance(key(slot, name));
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

  private static <T> Constructor<T> constructor(Class<T> type, Choice choice) {
    try {
      return type.getDeclaredConstructor(choice.option().needs().toArray(new Class<?>[0]));
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
  }

  private static <T> com.google.inject.Key<T> key(Class<T> slot, String name) {
    return name.isEmpty()
        ? com.google.inject.Key.get(slot)
        : com.google.inject.Key.get(slot, Names.named(name));
  }

  private static <T> void bind(Binder binder, Class<T> type, Object instance) {
    binder.bind(type).toInstance(type.cast(instance));
  }
}
