package hybrid.plugins.starters.sam;

import static hybrid.plugins.starters.Drafts.object;
import static hybrid.plugins.starters.sam.SamFile.NONE;

import hybrid.api.data.DataTable;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Translates how each fleet's observations at age lie about their predictions. */
final class SamErrors {
  /** A key that no configuration has, for ages whose sd has none. */
  private static final int OWN = Integer.MAX_VALUE;

  private final Configuration sam;
  private final Map<List<String>, Double> weights = new HashMap<>();
  private int unstructured;
  private int totals;

  SamErrors(Configuration sam) {
    this.sam = sam;
    DataTable table = sam.data.otherTables().get(Uncertainty.TABLE);
    if (table != null && table.indexOf("weight") >= 0) {
      for (List<String> row : table.rows()) {
        UnaryOperator<String> cell =
            column ->
                table.indexOf(column) < 0
                    ? ""
                    : Survey.canonical(row.get(table.indexOf(column)))
                        .replaceFirst("^(\\d+)\\.0$", "$1");
        SamFile.value(row.get(table.indexOf("weight")))
            .ifPresent(
                value ->
                    weights.put(
                        List.of(cell.apply("source"), cell.apply("year"), cell.apply("age")),
                        value));
      }
    }
  }

  boolean hasWeight(Series series, int year, int age) {
    return Stream.of(Integer.toString(year), "")
        .anyMatch(
            inYear ->
                Stream.of(Integer.toString(age), "")
                    .anyMatch(
                        atAge ->
                            weights.containsKey(
                                List.of(Survey.canonical(series.name()), inYear, atAge))));
  }

  /** Returns what the weights of a series are, if it has any. */
  Optional<String> known(Series series) {
    return series.ages().toList().stream()
            .anyMatch(age -> series.any(age, (year, each) -> hasWeight(series, year, age)))
        ? Optional.of(sam.repeated("fixVarToWeight", series.row()) == 1 ? "variances" : "weights")
        : Optional.empty();
  }

  /** Returns whether some value at this age takes the estimated sd. */
  boolean needsSd(Series series, int age) {
    return sam.repeated("fixVarToWeight", series.row()) != 1
        ? series.hasAge(age)
        : series.any(age, (year, each) -> !hasWeight(series, year, age));
  }

  /** Adds the errors to a likelihood: as its "sdAges" if they are plain, or else as a part. */
  void addTo(Map<String, Object> likelihood, Series series) {
    boolean logRatios = sam.choose("obsLikelihoodFlag", series.row(), "LN", "ALN").equals("ALN");
    String prefix = series.prefix() + "errors.";
    Span ages =
        logRatios ? new Span(series.ages().first(), series.ages().last() - 1) : series.ages();
    Map<String, Object> settings = object();
    correlation(series, ages, prefix, settings);
    if (logRatios) {
      sam.parameters.add("logSdLogTotalObs", totals++, prefix + "totalSd");
      known(series)
          .ifPresent(
              what ->
                  sam.notes.add(
                      "the "
                          + what
                          + " of "
                          + series.name()
                          + " are not used with log-ratios, as in SAM"));
    } else {
      byCell(series, prefix, settings);
    }
    double outliers = sam.mixture("fracMixObs", series.row());
    if (outliers > 0) {
      settings.put("heavyTails", outliers);
    }
    boolean plain = settings.isEmpty() && !logRatios;
    Keys given = sam.row("keyVarObs", series.row());
    Keys sds =
        Keys.of(
            sam.ages, age -> !ages.contains(age) ? NONE : given.at(age) < 0 ? OWN : given.at(age));
    if (ages.toList().stream().anyMatch(age -> given.at(age) < 0 && needsSd(series, age))) {
      sam.lacks(
          "keyVarObs",
          series.name() + " has values at ages without a key, which have an sd of their own here");
    }
    List<String> groups =
        sam.parameters.groups(
            "logSdLogObs",
            sds,
            age -> given.at(age) >= 0 && (logRatios || needsSd(series, age)),
            (plain ? series.prefix() : prefix) + "sd",
            Math::exp);
    if (plain) {
      likelihood.put("sdAges", groups);
    } else {
      Map<String, Object> part =
          object("type", logRatios ? "total-and-log-ratios" : "lognormal", "sdAges", groups);
      part.putAll(settings);
      likelihood.put("errors", part);
    }
  }

  /** Returns the errors of a sum of fleets, which follow from those of its members. */
  Map<String, Object> ofSum(Series series) {
    Map<String, Object> part = object("type", "sum-of-fleets");
    known(series).ifPresent(what -> part.put("known", what));
    extraSds(series, series.prefix() + "errors.", part);
    if (!sam.row("predVarObsLink", series.row()).isEmpty()) {
      sam.lacks("predVarObsLink", "the variance of a sum of fleets follows from its members here");
    }
    return part;
  }

  private void correlation(Series series, Span ages, String prefix, Map<String, Object> settings) {
    String structure = sam.choose("obsCorStruct", series.row(), "ID", "AR", "US");
    if (structure.equals("US") && ages.size() > 1) {
      settings.put("correlation", "unstructured");
      for (int older : ages) {
        for (int younger = ages.first(); younger < older; younger++) {
          sam.parameters.add(
              "sigmaObsParUS",
              unstructured++,
              prefix + "cholesky[" + older + "," + younger + "]",
              value -> value);
        }
      }
    } else if (structure.equals("AR")) {
      Span younger = new Span(sam.ages.first(), sam.ages.last() - 1);
      Keys pairs =
          new Keys(
                  younger,
                  sam.file
                      .matrix("keyCorObs", sam.fleets.count(), younger.size())
                      .get(series.row()))
              .where(age -> ages.contains(age) && ages.contains(age + 1));
      if (pairs.isEmpty()) {
        return;
      }
      List<Integer> open =
          ages.toList().stream().filter(age -> age < ages.last() && pairs.at(age) < 0).toList();
      if (!open.isEmpty()) {
        throw sam.file.refuse(
            "keyCorObs",
            series.name()
                + " has no key for the pair of ages "
                + open.get(0)
                + " and "
                + (open.get(0) + 1)
                + ", which makes their correlation 1.");
      }
      settings.put("correlation", "ar-by-age");
      settings.put(
          "pairAges",
          sam.parameters.groups(
              "transfIRARdist",
              pairs,
              age -> true,
              prefix + "rho",
              value -> Math.pow(0.5, Math.exp(value))));
    }
  }

  /** Of a weight, an extra sd and a link, a cell takes the first that it has. */
  private void byCell(Series series, String prefix, Map<String, Object> settings) {
    known(series).ifPresent(what -> settings.put("known", what));
    CellGroups extra = extraSds(series, prefix, settings);
    IntPredicate linked =
        age ->
            series.any(age, (year, each) -> !hasWeight(series, year, age) && !extra.has(year, age));
    Keys links = sam.row("predVarObsLink", series.row()).where(series.ages()::contains);
    if (!links.where(linked).isEmpty()) {
      settings.put(
          "varianceLink",
          sam.parameters.groups(
              "predVarObs", links, linked, prefix + "power", value -> 1 + Math.exp(value)));
    }
  }

  private CellGroups extraSds(Series series, String prefix, Map<String, Object> settings) {
    CellGroups cells = new CellGroups();
    for (List<Integer> row : sam.file.matrix("keyXtraSd", 4)) {
      if (row.get(0) == series.row() + 1
          && series.has(row.get(1), row.get(2))
          && !hasWeight(series, row.get(1), row.get(2))) {
        cells.add(row.get(1), row.get(2), row.get(3));
      }
    }
    Map<String, Object> groups =
        cells.setting(
            series.ages(),
            (name, key) -> sam.parameters.add("logXtraSd", key, prefix + "extraSd[" + name + "]"));
    if (!groups.isEmpty()) {
      settings.put("extraSd", groups);
    }
    return cells;
  }
}
