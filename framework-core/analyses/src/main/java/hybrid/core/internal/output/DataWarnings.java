package hybrid.core.internal.output;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Cell;
import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.results.PlainText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Looks for likely mistakes in data that are valid. */
public final class DataWarnings {
  private DataWarnings() {}

  /** Returns the doubts about the data, and those that only the estimates can raise. */
  public static List<String> of(Fit fit) {
    List<String> found = new ArrayList<>(of(fit.assembly()));
    found.addAll(IgnoredCatch.of(fit));
    return found;
  }

  public static List<String> of(DeclaredModel model) {
    List<String> found = new ArrayList<>();
    DataSet data = model.data().raw();
    data.tables()
        .forEach(
            (quantity, table) -> {
              double largest =
                  table.years().toList().stream()
                      .flatMapToDouble(
                          year ->
                              table.ages().toList().stream()
                                  .mapToDouble(age -> table.get(year, age)))
                      .filter(Double::isFinite)
                      .max()
                      .orElse(0);
              String start = quantity.tableName() + " reaches " + PlainText.number(largest);
              switch (quantity) {
                case STOCK_WEIGHT, CATCH_WEIGHT ->
                    addIf(
                        largest > 150,
                        found,
                        start
                            + ", which looks like grams. Weights are usually in kg; check the"
                            + " unit.");
                case MATURITY, PROP_F, PROP_M ->
                    addIf(
                        largest > 1.0001,
                        found,
                        start
                            + ", and a proportion cannot be over 1. If these are percentages,"
                            + " divide by 100.");
                case NATURAL_MORTALITY ->
                    addIf(
                        largest > 5,
                        found,
                        start
                            + " per year, which is very high. Check that it is a rate, not a"
                            + " percentage.");
                default -> {}
              }
            });
    landings(data, found);
    surveys(model, found);
    return found;
  }

  private static void surveys(DeclaredModel model, List<String> found) {
    for (Survey survey : model.data().surveys()) {
      String source = "surveys." + survey.name();
      long parameters =
          model.declared().parameters.stream()
              .filter(each -> each.name().source().equals(source) && !each.working().isConstant())
              .count();
      long values =
          model.declared().observations.stream()
              .map(each -> each.cell())
              .filter(cell -> cell.kind() == Cell.Kind.INDEX && cell.source().equals(survey.name()))
              .count();
      addIf(
          parameters > 0 && (survey.years().size() < 4 || values < 2.5 * (double) parameters),
          found,
          "The survey "
              + survey.name()
              + " has "
              + values
              + " values in "
              + survey.years().size()
              + " years for "
              + parameters
              + " parameters, which is too few. Merge its groups, fix its sd, or leave it out.");
      model.data().surveys().stream()
          .filter(other -> other.name().compareTo(survey.name()) < 0)
          .forEach(
              other -> {
                Set<IndexValue> shared = new HashSet<>(other.values());
                shared.retainAll(new HashSet<>(survey.values()));
                shared.removeIf(row -> row.value() == 0);
                addIf(
                    shared.size()
                        > Math.max(4, Math.min(survey.values().size(), other.values().size()) / 2),
                    found,
                    "The surveys "
                        + other.name()
                        + " and "
                        + survey.name()
                        + " have "
                        + shared.size()
                        + " identical values, which would count twice. Use one of them.");
              });
    }
  }

  private static void landings(DataSet data, List<String> found) {
    AgeTable numbers = data.tables().get(Quantity.CATCH);
    AgeTable weights =
        data.tables().getOrDefault(Quantity.CATCH_WEIGHT, data.tables().get(Quantity.STOCK_WEIGHT));
    if (numbers == null || weights == null) {
      return;
    }
    SortedMap<Integer, Double> ratios = new TreeMap<>();
    data.landings()
        .forEach(
            row ->
                ratios.put(
                    row.year(),
                    row.value()
                        / numbers.ages().toList().stream()
                            .mapToDouble(
                                age -> numbers.get(row.year(), age) * weights.get(row.year(), age))
                            .sum()));
    ratios
        .values()
        .removeIf(
            ratio ->
                !(ratio > 0
                    && Double.isFinite(ratio)
                    && Math.abs(Math.log(ratio)) > Math.log(1.5)));
    if (!ratios.isEmpty()) {
      found.add(
          "Landings are far from catch numbers times weights in "
              + Span.describe(ratios.keySet())
              + ": "
              + PlainText.number(ratios.getOrDefault(ratios.firstKey(), 0.0))
              + " times as much in "
              + ratios.firstKey()
              + ". Check the units of all three.");
    }
  }

  private static void addIf(boolean holds, List<String> found, String warning) {
    if (holds) {
      found.add(warning);
    }
  }
}
