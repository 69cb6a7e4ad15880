package hybrid.api.data;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A data set's suggestions, with its fleets and other tables attached. {@link DataSet} is a
 * released record and cannot gain a component, so these travel inside one. Code that copies the
 * components into a new data set then keeps them too.
 */
final class Attachments extends AbstractMap<String, Span> {
  final Map<String, Span> suggestions;
  final List<FleetData> fleets;
  final Map<String, DataTable> tables;

  Attachments(
      Map<String, Span> suggestions, List<FleetData> fleets, Map<String, DataTable> tables) {
    this.suggestions = suggestions;
    this.fleets = List.copyOf(fleets);
    this.tables = Collections.unmodifiableMap(new TreeMap<>(tables));
  }

  static Attachments of(Map<String, Span> suggestions) {
    return suggestions instanceof Attachments attached
        ? attached
        : new Attachments(suggestions, List.of(), Map.of());
  }

  @Override
  public Set<Map.Entry<String, Span>> entrySet() {
    return suggestions.entrySet();
  }
}
