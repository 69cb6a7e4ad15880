package hybrid.api.settings;

/**
 * A setting that is itself an option, such as {@code Part<Variation>}. A spec gives it as an object
 * with a "type", or as the type alone. {@code Model.part} makes it.
 */
public interface Part<T> {
  /** Returns the slot of the part. */
  Class<T> slot();

  /** Returns the type that the spec chose. */
  String type();
}
