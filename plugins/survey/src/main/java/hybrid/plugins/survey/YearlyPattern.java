package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.IndexValue;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Part;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What a survey's selectivity and the variation of its q add to log q, by year and age. */
final class YearlyPattern {
  static final String SELECTIVITY =
      "A pattern by age that multiplies one q, in place of \"qAges\".";
  static final String VARIATION =
      "How log q varies from the survey's first year on. Variations in a list are applied one after"
          + " another.";

  private final Model model;
  private final StockData data;
  private final Survey survey;
  private final @Nullable Selectivity selectivity;
  private final Variations variation;
  private final Map<Integer, AtAge> byYear = new HashMap<>();

  YearlyPattern(
      @Nullable Part<Selectivity> selectivity,
      @Nullable Either<Part<Variation>, List<Part<Variation>>> variation,
      Survey whole,
      Model model,
      StockData data) {
    this.model = model;
    this.data = data;
    Selectivity part = selectivity == null ? null : model.part(selectivity, "selectivity");
    this.selectivity = part;
    this.variation = Variations.of(variation, "variation", model);
    survey =
        whole.with(
            whole.values().stream()
                .filter(row -> part == null || row.age() == null || part.selects(row.age()))
                .toList());
    if (survey.values().isEmpty()) {
      throw model.refuse("selectivity", "it is 0 at all of the survey's ages. Let it select some.");
    }
    List<Integer> dropped =
        whole.ages().stream().filter(age -> part != null && !part.selects(age)).toList();
    if (!dropped.isEmpty()) {
      model.note("ages " + Span.describe(dropped) + " have a selectivity of 0, and are left out");
    }
  }

  /** Returns the survey without the ages that it does not select. */
  Survey selected() {
    return survey;
  }

  /** Returns the ages that share a q: with a selectivity, all. */
  Grouping qAges(@Nullable Grouping given, Grouping byDefault) {
    if (selectivity != null && given != null) {
      throw model.refuse(
          "qAges", "\"selectivity\" already gives the pattern by age. Remove one of the two.");
    }
    return selectivity != null ? Grouping.all() : Objects.requireNonNullElse(given, byDefault);
  }

  /** Refuses to be followed by a linked survey, which would see only the constant part of q. */
  void requireConstant() {
    if (selectivity != null || !variation.isEmpty()) {
      throw model.refuse(
          selectivity != null ? "selectivity" : "variation",
          "another survey is linked to "
              + survey.name()
              + ", and can follow only a constant q by age. Remove this setting, or the other's"
              + " \"linkedTo\".");
    }
  }

  /** Returns a year's log q at an age, selectivity included. The first call declares all years. */
  Expr logQ(int year, int age, AtAge constant) {
    if (selectivity == null && variation.isEmpty()) {
      return constant.at(age);
    }
    if (byYear.isEmpty()) {
      declare(constant);
    }
    return requireNonNull(byYear.get(year)).at(age);
  }

  private void declare(AtAge constant) {
    List<Integer> ages = survey.ages();
    int first = survey.years().get(0);
    List<Integer> fitted =
        survey.years().stream()
            .filter(year -> year == first || data.fittedYears().contains(year))
            .toList();
    IntFunction<AtAge> patterns =
        selectivity == null ? year -> age -> Expr.of(0) : selectivity.logSelectivity(ages, fitted);
    for (IndexValue row : survey.values()) {
      if (selectivity != null
          && row.age() != null
          && row.value() > 0
          && !selectivity.selects(row.age(), row.year())) {
        throw model.refuse(
            "selectivity",
            "it is 0 at age "
                + row.age()
                + " in "
                + row.year()
                + ", where the survey found fish. Free that age, or fix it at 0 in all blocks.");
      }
    }
    for (int year : new Span(first, data.years().last())) {
      AtAge logQ = variation.vary(year, ages, constant);
      AtAge pattern = patterns.apply(year);
      byYear.put(year, age -> logQ.at(age).plus(pattern.at(age)));
      for (int age : ages) {
        if (selectivity != null) {
          model.report(Key.of("selectivity").atAge(age).inYear(year), pattern.at(age).exp());
        }
        if (!variation.isEmpty()) {
          model.report(Key.of("yearlyCatchability").atAge(age).inYear(year), logQ.at(age).exp());
        }
      }
    }
  }
}
