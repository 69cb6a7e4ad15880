package hybrid.plugins.starters;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Covariate;
import hybrid.api.data.DataSet;
import hybrid.api.data.DataTable;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.data.Uncertainty;
import hybrid.api.settings.Range;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** The variants of a first comparison in which M follows a covariate. */
public final class CovariateVariants {
  private CovariateVariants() {}

  /** Returns variants for the first two covariates that vary, by label. */
  public static Map<String, Object> of(DataSet data, Map<String, Object> spec) {
    Span years = years(data, spec);
    Set<String> names = data.covariates().keySet();
    Map<String, Object> variants = Drafts.object();
    names.stream()
        .filter(
            name ->
                names.stream()
                    .noneMatch(other -> Covariate.sdColumn(other, List.of(name)).isPresent()))
        .filter(
            name ->
                values(data, name).subMap(years.first(), years.last() + 1).values().stream()
                        .distinct()
                        .count()
                    > 1)
        .limit(2)
        .forEach(name -> add(name, data, years, variants));
    return variants;
  }

  private static void add(String name, DataSet data, Span years, Map<String, Object> variants) {
    SortedMap<Integer, Double> values = values(data, name).headMap(years.last() + 1);
    boolean known = hasSds(name, values.keySet(), data);
    if (!known && values.keySet().containsAll(years.toList())) {
      Map<String, Object> scaled = Drafts.object("type", "index-scaled", "covariate", name);
      if (!data.tables().containsKey(Quantity.NATURAL_MORTALITY)) {
        scaled.put("base", 0.2);
      }
      variants.put("M follows " + name, Drafts.object("naturalMortality", scaled));
      return;
    }
    Object process =
        Drafts.object(
            name, Drafts.object("type", "ar1", "observationSd", known ? "known" : "estimate"));
    DoubleSummaryStatistics seen =
        values.tailMap(years.first()).values().stream().mapToDouble(x -> x).summaryStatistics();
    int decimals = 2 - (int) Math.floor(Math.log10(seen.getMax() - seen.getMin()));
    double centre =
        BigDecimal.valueOf(seen.getAverage())
            .setScale(decimals, RoundingMode.HALF_UP)
            .doubleValue();
    variants.put(
        "M follows " + name,
        Drafts.object(
            "covariates",
            process,
            "naturalMortality",
            Drafts.object(
                "variation",
                Drafts.object("type", "covariate", "covariate", name, "centre", centre))));
  }

  private static boolean hasSds(String name, Set<Integer> observed, DataSet data) {
    DataTable table = data.otherTables().get(Uncertainty.TABLE);
    return Covariate.sdColumn(name, data.covariates().keySet())
            .map(column -> values(data, column))
            .filter(sds -> observed.stream().allMatch(year -> sds.getOrDefault(year, 0.0) > 0))
            .isPresent()
        || (table != null
            && table.indexOf("source") >= 0
            && table.rows().stream()
                .anyMatch(
                    row ->
                        Survey.canonical(row.get(table.indexOf("source")))
                            .equals(Survey.canonical(name))));
  }

  private static SortedMap<Integer, Double> values(DataSet data, String name) {
    return requireNonNull(data.covariates().get(name));
  }

  private static Span years(DataSet data, Map<String, Object> spec) {
    List<Integer> years =
        new ArrayList<>(requireNonNull(data.tables().get(Quantity.CATCH)).yearsWithData());
    data.surveys().forEach(survey -> years.addAll(survey.years()));
    data.landings().forEach(row -> years.add(row.year()));
    Span all = Span.covering(years);
    return Range.parse(String.valueOf(spec.get("years")))
        .map(
            range ->
                new Span(
                    range.first(), Math.max(range.first(), Math.min(range.last(), all.last()))))
        .orElse(all);
  }
}
