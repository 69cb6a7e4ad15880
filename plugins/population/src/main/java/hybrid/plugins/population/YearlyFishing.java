package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One F per fleet and year, whose log is a random walk. */
final class YearlyFishing {
  private final Model model;
  private final List<Fleet> fleets;
  private final double typicalBiomass;
  private final Map<String, Expr> sds = new HashMap<>();
  private final Map<String, Expr> lastLogF = new HashMap<>();
  private final Map<Integer, Map<String, Expr>> unmanaged = new HashMap<>();

  YearlyFishing(Model model, Parameters parameters, StockData data, double typicalBiomass) {
    this.model = model;
    this.typicalBiomass = typicalBiomass;
    fleets = data.fleets();
    fleets.forEach(
        fleet ->
            sds.put(fleet.name(), parameters.positive(Key.of("fishingSd").in(label(fleet)), 0.3)));
  }

  /** Declares a year, and returns F by the name of each active fleet. */
  Map<String, Expr> next(int year, Management management) {
    Map<String, Expr> rates = new LinkedHashMap<>();
    List<Fleet> active = fleets.stream().filter(fleet -> fleet.isActive(year)).toList();
    for (Fleet fleet : active) {
      Expr last = lastLogF.get(fleet.name());
      double start =
          fleet.landings().stream()
              .filter(row -> row.year() == year && row.value() > 0)
              .mapToDouble(row -> Math.log(row.value() / typicalBiomass))
              .findFirst()
              .orElse(last == null ? -2 : last.start());
      Expr logF =
          model.state(
              Key.of("logF").in(label(fleet)).inYear(year),
              last == null
                  ? Diffuse.flat()
                  : Normal.of(last, requireNonNull(sds.get(fleet.name()))),
              start);
      lastLogF.put(fleet.name(), logF);
      rates.put(fleet.name(), logF.exp());
    }
    unmanaged.put(year, Map.copyOf(rates));
    management
        .fbar(year)
        .ifPresent(
            fbar -> {
              active.forEach(
                  fleet ->
                      rates.put(
                          fleet.name(),
                          active.size() == 1
                              ? Expr.of(1)
                              : share(fleet.name(), year, management)
                                  .times(management.effort(fleet, year))));
              Expr scale = fbar.dividedBy(Expr.sum(rates.values()));
              rates.replaceAll((fleet, share) -> share.times(scale));
            });
    return rates;
  }

  /** Returns a fleet's mean share of F, in those of the chosen years in which it fished. */
  private Expr share(String fleet, int year, Management management) {
    List<Integer> chosen =
        management.selectivityYears().stream()
            .filter(each -> unmanaged.getOrDefault(each, Map.of()).containsKey(fleet))
            .toList();
    List<Expr> shares =
        (chosen.isEmpty() ? List.of(year) : chosen)
            .stream()
                .map(each -> requireNonNull(unmanaged.get(each)))
                .map(
                    rates ->
                        requireNonNull(rates.get(fleet))
                            .dividedBy(Expr.sum(new TreeMap<>(rates).values())))
                .toList();
    return Expr.sum(shares).dividedBy(shares.size());
  }

  private String label(Fleet fleet) {
    return fleets.size() > 1 ? fleet.name() : "";
  }
}
