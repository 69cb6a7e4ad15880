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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a survey by age sees the stock: what is there to be caught, and its q at each age. */
final class Catchability {
  private final Survey survey;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;
  private final boolean plusGroup;
  private final List<Integer> ages;
  private final Map<String, Expr> logQ = new HashMap<>();
  private Grouping groups = Grouping.each();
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

  Expr logAvailable(AgeStructure stock, IndexValue row) {
    int age = requireNonNull(row.age());
    double timing = Timing.of(row, model);
    Expr sum = stock.logNumbersAt(row.year(), age, timing);
    for (int older = age + 1;
        plusGroup && age == ages.get(ages.size() - 1) && older <= data.ages().last();
        older++) {
      sum = sum.logAddExp(stock.logNumbersAt(row.year(), older, timing));
    }
    return sum;
  }

  /** Declares a q for each group or, on top of another survey's log q, an offset. */
  void declare(Grouping grouping, AgeStructure stock, @Nullable AtAge base) {
    groups = grouping;
    grouping.share(
        ages,
        label -> {
          double start =
              survey.values().stream()
                  .filter(
                      row ->
                          row.value() > 0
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
          logQ.put(label, base == null ? parameter.log() : parameter);
          return parameter;
        });
    ages.forEach(
        age ->
            model.report(
                Key.of("catchability").atAge(age),
                own(age).orElseThrow().plus(base == null ? Expr.of(0) : base.at(age)).exp()));
  }

  /** Returns the log q or the offset at an age, if a group with data holds that age. */
  Optional<Expr> own(int age) {
    return groups.covers(age) ? Optional.ofNullable(logQ.get(groups.label(age))) : Optional.empty();
  }

  boolean isDeclared() {
    return !logQ.isEmpty();
  }

  boolean isInformed() {
    return informed;
  }
}
