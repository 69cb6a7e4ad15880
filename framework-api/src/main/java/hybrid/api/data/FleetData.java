package hybrid.api.data;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One fleet's data as a reader found them. A table that it lacks is taken from the data set's own.
 */
public final class FleetData {
  /** The tables that can differ between fleets. */
  public static final Set<Quantity> QUANTITIES =
      Collections.unmodifiableSet(
          EnumSet.of(
              Quantity.CATCH,
              Quantity.CATCH_WEIGHT,
              Quantity.PROP_F,
              Quantity.LANDED_FRACTION,
              Quantity.LANDINGS_WEIGHT,
              Quantity.DISCARD_WEIGHT));

  private final String name;
  private final Map<Quantity, AgeTable> tables;
  private final List<Landing> landings;
  private final List<String> sumOf;

  /**
   * Describes a fleet.
   *
   * @param sumOf the fleets whose summed catch these data are; none for a fleet that fishes
   */
  public FleetData(
      String name, Map<Quantity, AgeTable> tables, List<Landing> landings, List<String> sumOf) {
    this.name = name;
    this.tables = Collections.unmodifiableMap(new TreeMap<>(tables));
    this.landings = List.copyOf(landings);
    this.sumOf = List.copyOf(sumOf);
  }

  /** Returns the fleet's name. */
  public String name() {
    return name;
  }

  /** Returns its tables by year and age. */
  public Map<Quantity, AgeTable> tables() {
    return tables;
  }

  /** Returns its yearly catch in weight. */
  public List<Landing> landings() {
    return landings;
  }

  /** Returns the fleets that this one is the sum of. */
  public List<String> sumOf() {
    return sumOf;
  }

  /** Returns this fleet with other data. */
  public FleetData with(Map<Quantity, AgeTable> otherTables, List<Landing> otherLandings) {
    return new FleetData(name, otherTables, otherLandings, sumOf);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FleetData fleet
        && name.equals(fleet.name)
        && tables.equals(fleet.tables)
        && landings.equals(fleet.landings)
        && sumOf.equals(fleet.sumOf);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, tables, landings, sumOf);
  }
}
