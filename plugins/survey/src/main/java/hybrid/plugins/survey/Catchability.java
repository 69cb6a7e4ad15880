package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.IndexValue;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Range;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How a survey by age sees the stock: what is there to be caught, and its q at each age. */
final class Catchability {
  private final Survey survey;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final boolean plusGroup;
  private final List<Integer> ages;
  private final Map<String, Expr> byGroup = new HashMap<>();
  private final Map<Range, Expr> knownLogQ = new LinkedHashMap<>();
  private IntFunction<Expr> power = age -> Expr.of(1);
  private Grouping groups = Grouping.each();
  private @Nullable AtAge linked;
  private boolean declared;
  private boolean informed;

  Catchability(
      Survey whole,
      YearlyPattern pattern,
      Model model,
      Parameters parameters,
      StockData data,
      boolean plusGroup) {
    survey = pattern.selected();
    this.model = model;
    this.parameters = parameters;
    this.data = data;
    // If the last age is not selected, the one before it does not take its place.
    this.plusGroup =
        plusGroup
            && survey
                .ages()
                .containsAll(whole.ages().stream().max(Integer::compare).stream().toList());
    ages = survey.ages();
    int labelled = data.labelledPlusGroup(survey.name()).orElse(-1);
    if (ages.contains(labelled)
        && labelled < data.ages().last()
        && !(plusGroup && labelled == Collections.max(ages))) {
      model.warn(
          "the data label age "
              + labelled
              + " as a plus group, but it is fitted as that age alone. Set \"plusGroup\": true if"
              + " it is the survey's oldest age, or else remove the plus sign.");
    }
    if (survey.values().stream().anyMatch(row -> row.age() == null)) {
      throw model.refuse(
          "",
          "the survey "
              + survey.name()
              + " has values without an age. Give it its own entry in \"surveys\", of type"
              + " \"aggregate-index\".");
    }
    if (survey.strata().size() > 1) {
      throw model.refuse(
          "",
          "the survey "
              + survey.name()
              + " has strata, and a model by age has none. Sum them, or make each a survey.");
    }
  }

  List<Integer> ages() {
    return ages;
  }

  AgeStructure structure(Stock stock) {
    return stock
        .atAge()
        .orElseThrow(
            () ->
                model.refuse(
                    "",
                    "this type needs a population with ages. Use \"aggregate-index\" with a survey"
                        + " of totals."));
  }

  /** Declares a power for each group. Ages outside the groups keep a power of 1. */
  void estimatePowers(Grouping grouping) {
    IntFunction<Expr> estimated =
        parameters.positive("power", grouping, ages.stream().filter(grouping::covers).toList(), 1);
    if (ages.stream().noneMatch(grouping::covers)) {
      model.note("\"powerAges\" holds none of the survey's ages, so no power is estimated");
    }
    power = age -> grouping.covers(age) ? estimated.apply(age) : Expr.of(1);
  }

  /** Takes the q that is known, by ranges of ages as a spec writes them. */
  void fix(Map<String, Double> byRange) {
    byRange.forEach(
        (text, q) -> {
          Range range =
              Range.parse(text)
                  .orElseThrow(
                      () ->
                          model.refuse(
                              "knownQ",
                              "\""
                                  + text
                                  + "\" is not a range of ages. Write it as \"3\", \"4-9\" or"
                                  + " \"10+\"."));
          for (Range other : knownLogQ.keySet()) {
            if (other.contains(range.first()) || range.contains(other.first())) {
              throw model.refuse(
                  "knownQ",
                  "\""
                      + other
                      + "\" and \""
                      + range
                      + "\" overlap. Put each age in one range only.");
            }
          }
          knownLogQ.put(range, Expr.of(Math.log(q)));
          if (ages.stream().anyMatch(range::contains)) {
            informed = true;
          } else {
            model.note("the known q of ages " + range + " has no data");
          }
        });
  }

  private Optional<Expr> known(int age) {
    return knownLogQ.entrySet().stream()
        .filter(entry -> entry.getKey().contains(age))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns the log of what q multiplies: the numbers at the survey's time, to their power. */
  Expr logAvailable(AgeStructure stock, IndexValue row) {
    int age = requireNonNull(row.age());
    double timing = Timing.of(row, model);
    Expr sum = stock.logNumbersAt(row.year(), age, timing);
    for (int older = age + 1;
        plusGroup && age == ages.get(ages.size() - 1) && older <= data.ages().last();
        older++) {
      sum = sum.logAddExp(stock.logNumbersAt(row.year(), older, timing));
    }
    return sum.times(power.apply(age));
  }

  /** Declares a q for each group or, on top of another survey's log q, an offset. */
  void declare(Grouping grouping, AgeStructure stock, @Nullable AtAge base) {
    groups = grouping;
    linked = base;
    declared = true;
    grouping.share(
        ages.stream().filter(age -> known(age).isEmpty()).toList(),
        label -> {
          double start =
              survey.values().stream()
                  .filter(
                      row ->
                          row.value() > 0
                              && known(requireNonNull(row.age())).isEmpty()
                              && grouping.label(requireNonNull(row.age())).equals(label))
                  .mapToDouble(
                      row ->
                          Math.log(row.value())
                              - logAvailable(stock, row).start()
                              - (base == null ? 0 : base.at(requireNonNull(row.age())).start()))
                  .average()
                  .orElse(0);
          Expr parameter =
              base == null
                  ? parameters.positive(Key.of("q").in(label), Math.exp(start))
                  : parameters.real(Key.of("offset").in(label), start);
          informed |= base == null && parameters.isInformed(parameter);
          byGroup.put(label, base == null ? parameter.log() : parameter);
          return parameter;
        });
    ages.forEach(
        age -> model.report(Key.of("catchability").atAge(age), logQ(age).orElseThrow().exp()));
  }

  /** Returns log q at an age, if it is known or a group with data holds that age. */
  Optional<Expr> logQ(int age) {
    Optional<Expr> own =
        groups.covers(age) ? Optional.ofNullable(byGroup.get(groups.label(age))) : Optional.empty();
    return known(age).or(() -> own.map(each -> linked == null ? each : each.plus(linked.at(age))));
  }

  boolean isDeclared() {
    return declared;
  }

  boolean isInformed() {
    return informed;
  }
}
