package hybrid.api.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes one component of a settings record. An option takes its settings as a record in its
 * constructor. A setting is required unless it has a default or is {@code @Nullable}.
 *
 * <p>Its type is a boolean, int, double, String, enum (written in kebab case), {@link Range},
 * {@link Grouping}, {@link Either}, {@link Part}, {@link Nested}, another record, or a List or
 * String-keyed Map of those.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** Returns what the setting means. */
  String value();

  /** Returns the default, as JSON; a bare word stands for a string. */
  String byDefault() default "";

  /** Returns whether numbers in this setting must be greater than zero. */
  boolean positive() default false;

  /** Returns the key in JSON, where the component's name cannot be it, as with "catch". */
  String key() default "";

  /**
   * Returns a value that works on the example stock, as JSON; a bare word stands for a string. The
   * reference shows it.
   */
  String example() default "";
}
