package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Translates the models of weights, maturity and M. */
final class SamBiology {
  /**
   * One kind of table.
   *
   * @param entry how the entries of its keys are called, as in keyStockWeightMean
   * @param suffix how its parameters are called, as in logPhiSW
   */
  private record Kind(String key, String model, String entry, String suffix) {}

  private static final Kind STOCK =
      new Kind("stockWeight", "stockWeightModel", "StockWeight", "SW");
  private static final Kind CATCH =
      new Kind("catchWeight", "catchWeightModel", "CatchWeight", "CW");
  private static final Kind MATURITY = new Kind("maturity", "matureModel", "Mature", "MO");
  private static final Kind MORTALITY =
      new Kind("naturalMortality", "mortalityModel", "Mortality", "NM");

  private final Configuration sam;

  SamBiology(Configuration sam) {
    this.sam = sam;
  }

  /** Returns the spec's "biology". The catch weights are in it unless the spec has fleets. */
  Map<String, Object> entries(boolean withCatch) {
    Map<String, Object> biology = object();
    for (Kind kind :
        withCatch
            ? List.of(STOCK, CATCH, MATURITY, MORTALITY)
            : List.of(STOCK, MATURITY, MORTALITY)) {
      field(kind, 0, "biology." + kind.key() + ".")
          .ifPresent(field -> biology.put(kind.key(), field));
    }
    return biology;
  }

  /** Returns the model of one fleet's catch weights, if they have one. */
  Optional<Map<String, Object>> catchWeight(int fleet, String prefix) {
    return field(CATCH, fleet, prefix + CATCH.key() + ".");
  }

  private Optional<Map<String, Object>> field(Kind kind, int fleet, String prefix) {
    String code = sam.choose(kind.model(), 0, "0", "1", "2");
    if (code.equals("0")) {
      return Optional.empty();
    }
    boolean logit = kind.equals(MATURITY);
    Map<String, Object> field = object("type", "cohort-field");
    field.put(
        "meanAges",
        sam.parameters.groups(
            (logit ? "meanLogit" : "meanLog") + kind.suffix(),
            keys("key" + kind.entry() + "Mean", fleet),
            age -> true,
            prefix + "mean",
            Math::exp));
    sam.parameters.add(
        (logit ? "logSdProcLogit" : "logSdProcLog") + kind.suffix(), fleet, prefix + "processSd");
    // Several fleets' phis are a matrix in SAM, and have no single key.
    List<String> phis =
        !kind.equals(CATCH) || sam.fleets.catches() == 1
            ? List.of("phiYear", "phiCohort", "phiPlusGroup").subList(0, code.equals("2") ? 3 : 2)
            : List.of();
    for (int k = 0; k < phis.size(); k++) {
      sam.parameters.add("logPhi" + kind.suffix(), k, prefix + phis.get(k));
    }
    if (logit) {
      sam.parameters.add("logSdMO", 0, prefix + "dispersion", value -> Math.exp(-value) / 1000);
    } else {
      field.put(
          "sdAges",
          sam.parameters.groups(
              "logSdLog" + kind.suffix(),
              keys("key" + kind.entry() + "ObsVar", fleet),
              age -> true,
              prefix + "sd",
              Math::exp));
    }
    if (code.equals("2")) {
      field.put("plusGroup", true);
    }
    return Optional.of(field);
  }

  /** Older files have one row for all catch fleets. */
  private Keys keys(String name, int fleet) {
    sam.file.require(name);
    List<List<Integer>> rows = sam.file.matrix(name, sam.ages.size());
    if ((rows.size() > 1 && fleet >= rows.size())
        || rows.get(rows.size() == 1 ? 0 : fleet).stream().anyMatch(key -> key < 0)) {
      throw sam.file.refuse(name, "its model is switched on, so every age needs a key.");
    }
    return new Keys(sam.ages, rows.get(rows.size() == 1 ? 0 : fleet));
  }
}
