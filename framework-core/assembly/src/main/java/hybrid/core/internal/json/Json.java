package hybrid.core.internal.json;

import hybrid.api.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An immutable JSON value. Asking for the wrong kind of value is bad input, reported at its place.
 *
 * <p>This tree and the binder of settings records are our own because jackson-databind's tree keeps
 * no file or line. A spec is merged from several files before it is bound, so a mistake in it would
 * be reported with neither. The cost of databind is not the reason: about 0.1 s of CPU time, a
 * twentieth of a fit of North Sea cod.
 */
public final class Json {
  private final @Nullable Object scalar;
  private final @Nullable Map<String, Json> members;
  private final @Nullable List<Json> items;
  private final Place place;

  Json(
      @Nullable Object scalar,
      @Nullable Map<String, Json> members,
      @Nullable List<Json> items,
      Place place) {
    this.scalar = scalar;
    this.members = members;
    this.items = items;
    this.place = place;
  }

  /** Converts maps, collections, strings, numbers and booleans. Anything else becomes its text. */
  public static Json of(@Nullable Object value) {
    return of(value, Place.NOWHERE);
  }

  public static Json of(@Nullable Object value, Place place) {
    if (value instanceof Json json) {
      return json;
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, Json> members = new LinkedHashMap<>();
      map.forEach(
          (key, member) ->
              members.put(
                  String.valueOf(key), of(member, place.key(String.valueOf(key), place.line()))));
      return new Json(null, members, null, place);
    }
    if (value instanceof Collection<?> collection) {
      List<Json> items = new ArrayList<>();
      collection.forEach(item -> items.add(of(item, place)));
      return new Json(null, null, items, place);
    }
    if (value instanceof Number number) {
      return new Json(Double.isFinite(number.doubleValue()) ? number : null, null, null, place);
    }
    return new Json(
        value == null || value instanceof Boolean ? value : value.toString(), null, null, place);
  }

  /** Returns an object from keys and values in turn. */
  public static Json object(@Nullable Object... keysAndValues) {
    Map<Object, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      members.put(String.valueOf(keysAndValues[i]), keysAndValues[i + 1]);
    }
    return of(members);
  }

  public Place place() {
    return place;
  }

  public boolean isObject() {
    return members != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isText() {
    return scalar instanceof String;
  }

  public boolean isNumber() {
    return scalar instanceof Number;
  }

  public boolean isBoolean() {
    return scalar instanceof Boolean;
  }

  public boolean isNull() {
    return scalar == null && members == null && items == null;
  }

  public Map<String, Json> members() {
    if (members == null) {
      throw expected("an object in braces");
    }
    return Collections.unmodifiableMap(members);
  }

  public List<Json> items() {
    if (items == null) {
      throw expected("a list in square brackets");
    }
    return Collections.unmodifiableList(items);
  }

  public String text() {
    if (scalar instanceof String text) {
      return text;
    }
    throw expected("text in double quotes");
  }

  public double number() {
    if (scalar instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    throw expected("a number");
  }

  /** Returns the number, or NaN for null, as results store it. */
  public double numberOrNaN() {
    return isNull() ? Double.NaN : number();
  }

  public int integer() {
    if (!isNumber() || number() != Math.rint(number()) || Math.abs(number()) > Integer.MAX_VALUE) {
      throw expected("a whole number");
    }
    return (int) number();
  }

  public boolean bool() {
    if (scalar instanceof Boolean value) {
      return value;
    }
    throw expected("true or false");
  }

  /** Returns a member that is present and not null. */
  public Optional<Json> find(String key) {
    return Optional.ofNullable(members().get(key)).filter(member -> !member.isNull());
  }

  public Json get(String key) {
    Json member = members().get(key);
    if (member == null) {
      throw refuse("\"" + key + "\" is missing. Add it.");
    }
    return member;
  }

  /** Returns this object with one member set. */
  public Json with(String key, @Nullable Object value) {
    Map<String, Json> changed = new LinkedHashMap<>(members());
    changed.put(key, of(value, place.key(key, place.line())));
    return of(changed, place);
  }

  public Json without(String... keys) {
    Map<String, Json> changed = new LinkedHashMap<>(members());
    Arrays.stream(keys).forEach(changed::remove);
    return of(changed, place);
  }

  /** Refuses a key that is not one of these. */
  public Json allowing(Collection<String> keys) {
    members()
        .forEach(
            (key, member) -> {
              if (!keys.contains(key)) {
                throw member.refuse(
                    "unknown key \"" + key + "\". " + InputException.suggest(key, keys));
              }
            });
    return this;
  }

  public InputException refuse(String problem) {
    return new InputException(place, problem);
  }

  public InputException expected(String what) {
    String found = toString();
    return refuse(
        "found "
            + (found.length() > 60 ? found.substring(0, 57) + "..." : found)
            + ", but this must be "
            + what
            + ".");
  }

  @Nullable Object scalar() {
    return scalar;
  }

  @Override
  public String toString() {
    return JsonText.write(this, false);
  }
}
