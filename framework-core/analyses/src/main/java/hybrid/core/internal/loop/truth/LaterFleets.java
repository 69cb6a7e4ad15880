package hybrid.core.internal.loop.truth;

import hybrid.api.data.AgeTable;
import hybrid.api.data.DataSet;
import hybrid.api.data.FleetData;
import hybrid.api.data.Quantity;
import hybrid.core.internal.fit.Fit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The catch and the biology of the stock and of each fleet. */
final class LaterFleets implements LaterSource {
  private final LaterTables stock;
  private final List<FleetData> fleets;
  private final List<LaterTables> ofFleets;

  LaterFleets(Fit fit, DataSet projected, Calendar calendar, Factors factors) {
    stock = new LaterTables("", projected.tables(), projected.landings(), fit, calendar, factors);
    fleets = projected.fleets();
    ofFleets =
        fleets.stream()
            .map(
                fleet ->
                    new LaterTables(
                        fleet.name(), fleet.tables(), fleet.landings(), fit, calendar, factors))
            .toList();
  }

  @Override
  public DataSet withStandIns(DataSet data) {
    return data.with(stock.tablesWithStandIns(), data.surveys(), stock.landingsWithStandIns())
        .withFleets(
            IntStream.range(0, fleets.size())
                .mapToObj(
                    k ->
                        fleets
                            .get(k)
                            .with(
                                ofFleets.get(k).tablesWithStandIns(),
                                ofFleets.get(k).landingsWithStandIns()))
                .toList());
  }

  @Override
  public DataSet write(DataSet data, AtHand known) {
    Map<Quantity, AgeTable> tables = stock.tables(known);
    DataSet written = data.with(tables, data.surveys(), stock.landings(known, tables));
    List<FleetData> own = new ArrayList<>();
    for (int k = 0; k < fleets.size(); k++) {
      Map<Quantity, AgeTable> ofFleet = ofFleets.get(k).tables(known);
      Map<Quantity, AgeTable> all = new TreeMap<>(tables);
      all.putAll(ofFleet);
      own.add(fleets.get(k).with(ofFleet, ofFleets.get(k).landings(known, all)));
    }
    return own.isEmpty() ? written : written.withSummedFleets(own);
  }
}
