package hybrid.core.internal.model;

import static java.util.Objects.requireNonNull;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.PrivateBinder;
import com.google.inject.Provider;
import com.google.inject.name.Names;
import hybrid.core.internal.plugins.OptionType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * One variant's Guice injector. Each chosen option lives in a private module with its own settings
 * and its own view of the model. The injector has no parent and holds no instances: those belong to
 * the {@link OptionInjector} that is using it. So the refits of a variant can use it again, and
 * still share nothing.
 */
public final class Blueprint {
  static {
    // Plugins need neither generated classes nor source lines in Guice's errors, and both are slow.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
  }

  private static final ThreadLocal<Map<Object, Object>> INSTANCES = new ThreadLocal<>();

  /** An option under its name in a slot, with the types that it alone is given. */
  record Part(Class<?> slot, String name, OptionType option, Set<Class<?>> own) {}

  private final Set<Class<?>> shared;
  private final List<Part> parts;
  private final Injector injector;

  Blueprint(Set<Class<?>> shared, List<Part> parts) {
    this.shared = shared;
    this.parts = parts;
    injector =
        Guice.createInjector(
            binder -> {
              binder.requireExplicitBindings();
              binder.disableCircularProxies();
              shared.forEach(type -> bindGiven(binder, type, type));
              parts.forEach(part -> bindOption(binder.newPrivateBinder(), part.slot, part));
            });
  }

  boolean serves(Set<Class<?>> otherShared, List<Part> otherParts) {
    return shared.equals(otherShared) && parts.equals(otherParts);
  }

  <T> T get(Class<T> slot, String name) {
    return injector.getInstance(key(slot, name));
  }

  /** Does work in which injectors draw on these instances. */
  static <T> T using(Map<Object, Object> instances, Supplier<T> work) {
    Map<Object, Object> outer = INSTANCES.get();
    INSTANCES.set(instances);
    try {
      return work.get();
    } finally {
      INSTANCES.set(outer);
    }
  }

  private static <T> void bindGiven(Binder binder, Class<T> type, Object key) {
    binder.bind(type).toProvider((Provider<T>) () -> type.cast(INSTANCES.get().get(key)));
  }

  private static <T> void bindOption(PrivateBinder binder, Class<T> slot, Part part) {
    part.own.forEach(type -> bindGiven(binder, type, List.of(slot, part.name, type)));
    try {
      binder
          .bind(key(slot, part.name))
          .toConstructor(
              part.option
                  .implementation()
                  .asSubclass(slot)
                  .getDeclaredConstructor(part.option.needs().toArray(new Class<?>[0])))
          .in(new OncePerModel());
    } catch (NoSuchMethodException e) {
      throw new IllegalStateException(e);
    }
    binder.expose(key(slot, part.name));
  }

  private static <T> com.google.inject.Key<T> key(Class<T> slot, String name) {
    return name.isEmpty()
        ? com.google.inject.Key.get(slot)
        : com.google.inject.Key.get(slot, Names.named(name));
  }

  private static final class OncePerModel implements com.google.inject.Scope {
    @Override
    @SuppressWarnings("unchecked") // Only this key's provider stores under it.
    public <T> Provider<T> scope(com.google.inject.Key<T> key, Provider<T> unscoped) {
      return () -> {
        if (!INSTANCES.get().containsKey(key)) {
          INSTANCES.get().put(key, unscoped.get());
        }
        return (T) requireNonNull(INSTANCES.get().get(key));
      };
    }
  }
}
