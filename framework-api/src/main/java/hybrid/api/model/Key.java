package hybrid.api.model;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The name of a parameter, a state or a reported quantity within its plugin, such as {@code
 * logN[3,1990]}. The slot is put in front for the user: {@code population.logN[3,1990]}.
 *
 * @param group a group's label or a stratum; empty for none
 */
public record Key(String name, String group, @Nullable Integer age, @Nullable Integer year) {
  /** Returns a plain name. */
  public static Key of(String name) {
    return new Key(name, "", null, null);
  }

  /** Returns this key for one group or stratum. A second call adds to the first. */
  public Key in(String label) {
    return new Key(
        name, group.isEmpty() || label.isEmpty() ? group + label : group + "," + label, age, year);
  }

  /** Returns this key for one age. */
  public Key atAge(int value) {
    return new Key(name, group, value, year);
  }

  /** Returns this key for one year. */
  public Key inYear(int value) {
    return new Key(name, group, age, value);
  }

  @Override
  public String toString() {
    StringJoiner index = new StringJoiner(",", "[", "]").setEmptyValue("");
    if (!group.isEmpty()) {
      index.add(group);
    }
    if (age != null) {
      index.add(age.toString());
    }
    if (year != null) {
      index.add(year.toString());
    }
    return name + index;
  }
}
