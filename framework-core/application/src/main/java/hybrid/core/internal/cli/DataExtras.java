package hybrid.core.internal.cli;

import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Landing;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Lists the fleets and the other tables of a data set. */
final class DataExtras {
  private DataExtras() {}

  /** Returns a line for each. */
  static List<String> of(DataSet data) {
    List<String> lines = new ArrayList<>();
    data.fleets().forEach(fleet -> lines.add(describe(fleet)));
    new TreeMap<>(data.otherTables())
        .forEach(
            (name, table) ->
                lines.add(
                    "table "
                        + name
                        + ": "
                        + table.rows().size()
                        + (table.rows().size() == 1 ? " row of " : " rows of ")
                        + String.join(", ", table.columns())));
    return lines;
  }

  private static String describe(FleetData fleet) {
    List<String> parts = new ArrayList<>();
    fleet
        .tables()
        .forEach(
            (quantity, table) ->
                parts.add(
                    quantity.tableName()
                        + (quantity == Quantity.CATCH
                            ? " (" + table.years() + ", ages " + table.ages() + ")"
                            : "")));
    if (!fleet.landings().isEmpty()) {
      parts.add(
          "landings ("
              + Span.describe(fleet.landings().stream().map(Landing::year).toList())
              + ")");
    }
    return "fleet "
        + fleet.name()
        + (fleet.sumOf().isEmpty() ? "" : ", the sum of " + String.join(", ", fleet.sumOf()))
        + ": "
        + String.join(", ", parts);
  }
}
