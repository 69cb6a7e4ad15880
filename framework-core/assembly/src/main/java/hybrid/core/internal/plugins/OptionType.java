package hybrid.core.internal.plugins;

import hybrid.api.data.InputException;
import hybrid.api.settings.Option;
import hybrid.core.internal.settings.RecordShape;
import jakarta.inject.Inject;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One option that a plugin offers. */
public final class OptionType {
  private record NoSettings() {}

  private final Slot slot;
  private final Class<?> implementation;
  private final Option option;
  private final String plugin;
  private final List<Class<?>> needs;
  private @Nullable RecordShape settings;

  /**
   * Describes a class, or throws an IllegalArgumentException that tells its author what is wrong.
   */
  OptionType(Class<?> implementation, String plugin) {
    this.implementation = implementation;
    this.plugin = plugin;
    Option found = implementation.getAnnotation(Option.class);
    if (found == null || found.type().isBlank() || found.summary().isBlank()) {
      throw new IllegalArgumentException(
          implementation.getName() + " needs an @Option with a type and a summary");
    }
    option = found;
    slot =
        Arrays.stream(Slot.values())
            .filter(each -> each.extensionPoint().isAssignableFrom(implementation))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        implementation.getName() + " implements none of the slots"));
    Constructor<?>[] constructors = implementation.getDeclaredConstructors();
    needs =
        List.of(
            Arrays.stream(constructors)
                .filter(
                    each ->
                        each.isAnnotationPresent(Inject.class)
                            || (constructors.length == 1 && each.getParameterCount() == 0))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            implementation.getName()
                                + " needs a constructor marked @jakarta.inject.Inject"))
                .getParameterTypes());
  }

  public Slot slot() {
    return slot;
  }

  public String type() {
    return option.type();
  }

  public String summary() {
    return option.summary();
  }

  public String equation() {
    return option.equation().strip();
  }

  public String plugin() {
    return plugin;
  }

  public Class<?> implementation() {
    return implementation;
  }

  /** Returns the types that the option's constructor asks for. */
  public List<Class<?>> needs() {
    return needs;
  }

  /** Returns whether the option's constructor asks for this type. */
  public boolean needs(Class<?> type) {
    return needs.contains(type);
  }

  /** Returns the shape of the constructor's settings record. */
  public synchronized RecordShape settings() {
    if (settings == null) {
      try {
        settings =
            new RecordShape(
                needs.stream()
                    .filter(type -> type.isRecord() && !type.getName().startsWith("hybrid.api."))
                    .findFirst()
                    .orElse(NoSettings.class));
      } catch (IllegalArgumentException e) {
        throw new InputException(
            "plugin " + plugin + ", option " + type(),
            e.getMessage() + ". Ask its author to mend it.");
      }
    }
    return settings;
  }

  /** Returns the names of the tables that the option says it reads. */
  public List<String> tables() {
    return List.of(option.tables());
  }

  boolean isBuiltIn() {
    return implementation.getName().startsWith("hybrid.plugins.");
  }
}
