package hybrid.api.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Names a plugin class in its slot. Help, the JSON Schema and the reference are made from this. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Option {
  /** Returns the name that specs give as "type". */
  String type();

  /** Returns one sentence on what the option assumes. */
  String summary();

  /** Returns the equation, as plain text. Sentences that define its symbols follow a blank line. */
  String equation() default "";

  /**
   * Returns the names of the tables that the option reads with {@code StockData.rows}, so that the
   * readers look for them.
   */
  String[] tables() default {};
}
