package hybrid.core.internal.model;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.PrivateBinder;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import com.google.inject.Scopes;
import com.google.inject.name.Names;
import hybrid.api.data.InputException;
import hybrid.core.internal.plugins.Choice;
import hybrid.core.internal.plugins.OptionType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The Guice injector of one model. Each chosen option lives in a private module that binds what the
 * option is given, and is made when it is first asked for. The injector has no parent, so models
 * share nothing.
 */
public final class OptionInjector {
  static {
    // Plugins need neither generated classes nor source lines in Guice's errors, and both are slow.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
  }

  private record Chosen(Class<?> slot, String name, Choice choice, Map<Class<?>, Object> own) {}

  private final Map<Class<?>, Object> shared = new HashMap<>();
  private final List<Chosen> chosen = new ArrayList<>();
  private @Nullable Injector injector;
  private @Nullable NullGuard guard;

  /** Makes an option that needs nothing but its settings. */
  public static <T> T alone(Class<T> slot, Choice choice) {
    OptionInjector options = new OptionInjector();
    options.option(slot, "", choice, note -> {}, Map.of());
    return options.get(slot, "");
  }

  /** Returns a new injector, for a part, that shares what this one shares. */
  OptionInjector forPart() {
    OptionInjector options = new OptionInjector();
    options.shared.putAll(shared);
    options.guard = guard;
    return options;
  }

  /** Puts every option that is made from now on behind the guard. */
  void guardWith(NullGuard nulls) {
    guard = nulls;
  }

  /** Makes something available to every option. */
  public <T> void share(Class<T> type, T instance) {
    shared.put(type, instance);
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
    chosen.add(new Chosen(slot, name, choice, given));
  }

  public <T> T get(Class<T> slot, String name) {
    try {
      if (injector == null) {
        injector =
            Guice.createInjector(
                binder -> {
                  binder.requireExplicitBindings();
                  binder.disableCircularProxies();
                  chosen.forEach(each -> bind(binder.newPrivateBinder(), each.slot, each));
                });
      }
      return injector.getInstance(key(slot, name));
    } catch (ProvisionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      if (e.getCause() != null) {
        throw e;
      }
      throw new InputException(
          "the plugins",
          "the option of the slot "
              + slot.getSimpleName()
              + " asks, through other options, for itself. One of their constructors must stop"
              + " asking for the other; tell their authors.");
    } catch (CreationException e) {
      throw chosen.stream()
          .flatMap(each -> unmet(each).stream())
          .findFirst()
          .orElseGet(
              () ->
                  new InputException(
                      "a plugin",
                      "a field or a Provider of it asks for something that this model does not"
                          + " have. Its author should take plain constructor arguments."));
    }
  }

  private <T> void bind(PrivateBinder binder, Class<T> slot, Chosen option) {
    OptionType type = option.choice.option();
    given(option)
        .forEach(
            (each, instance) -> {
              if (type.needs(each)
                  || type.needs(jakarta.inject.Provider.class)
                  || shared.containsKey(each)) {
                bindGiven(binder, each, instance);
              }
            });
    com.google.inject.Key<T> made =
        key(slot, guard == null ? option.name : "unguarded " + option.name);
    if (guard != null) {
      NullGuard nulls = guard;
      Provider<T> plain = binder.getProvider(made);
      binder
          .bind(key(slot, option.name))
          .toProvider((Provider<T>) () -> nulls.around(slot, plain.get()))
          .in(Scopes.SINGLETON);
    }
    try {
      binder
          .bind(made)
          .toConstructor(
              type.implementation()
                  .asSubclass(slot)
                  .getDeclaredConstructor(type.needs().toArray(new Class<?>[0])))
          .in(Scopes.SINGLETON);
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    binder.expose(key(slot, option.name));
  }

  private Map<Class<?>, Object> given(Chosen option) {
    Map<Class<?>, Object> given = new HashMap<>(shared);
    given.putAll(option.own);
    return given;
  }

  private Optional<InputException> unmet(Chosen option) {
    Set<Class<?>> offered = new HashSet<>(given(option).keySet());
    chosen.stream()
        .filter(each -> each.name.isEmpty() && !each.equals(option))
        .forEach(each -> offered.add(each.slot));
    OptionType type = option.choice.option();
    return type.needs().stream()
        .filter(need -> !offered.contains(need) && need != jakarta.inject.Provider.class)
        .findFirst()
        .map(
            need ->
                option
                    .choice
                    .json()
                    .refuse(
                        "the constructor of "
                            + type.implementation().getName()
                            + " asks for a "
                            + need.getSimpleName()
                            + ", which this model cannot give to a "
                            + type.slot().key()
                            + " option. It can have its settings and "
                            + offered.stream()
                                .filter(each -> each.getName().startsWith("hybrid.api."))
                                .map(Class::getSimpleName)
                                .sorted()
                                .collect(Collectors.joining(", "))
                            + ". Use it in the kind of model that it was written for, or ask its"
                            + " author."));
  }

  /** A provider, since Guice would search a bound instance for members to inject. */
  private static <T> void bindGiven(Binder binder, Class<T> type, Object instance) {
    binder.bind(type).toProvider((Provider<T>) () -> type.cast(instance));
  }

  private static <T> com.google.inject.Key<T> key(Class<T> slot, String name) {
    return name.isEmpty()
        ? com.google.inject.Key.get(slot)
        : com.google.inject.Key.get(slot, Names.named(name));
  }
}
