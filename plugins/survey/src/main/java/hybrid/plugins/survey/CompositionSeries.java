package hybrid.plugins.survey;

import hybrid.api.data.Cell;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Composition;
import hybrid.api.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A survey's compositions in their own unit, with the totals that a simulation scales them to. */
final class CompositionSeries implements AgeSeries {
  private final SurveySeries numbers;
  private final SurveySamples samples;
  private final Model model;
  private final Map<Integer, Expr> drawnTotals = new HashMap<>();

  CompositionSeries(SurveySeries numbers, SurveySamples samples, Model model) {
    this.numbers = numbers;
    this.samples = samples;
    this.model = model;
  }

  @Override
  public String source() {
    return numbers.source();
  }

  @Override
  public List<Integer> years() {
    return List.copyOf(samples.compositions().keySet());
  }

  @Override
  public List<Integer> ages() {
    return numbers.ages();
  }

  @Override
  public double observed(int year, int age) {
    return samples.compositions().getOrDefault(year, Map.of()).getOrDefault(age, Double.NaN);
  }

  @Override
  public Expr logPredicted(int year, int age) {
    return numbers.logPredicted(year, age).plus(Math.log(samples.inComposition(year, age)));
  }

  @Override
  public Cell cell(int year, int age) {
    return numbers.cell(year, age);
  }

  @Override
  public Expr total(int year) {
    if (ages().stream()
        .anyMatch(
            age -> samples.inTotal(year, age) != 1 || samples.inComposition(year, age) != 1)) {
      throw model.refuse(
          "errors",
          "these errors can simulate only totals and compositions in numbers. Choose others, or ask"
              + " their author to use Composition.derive.");
    }
    return drawnTotals.getOrDefault(year, Expr.of(1));
  }

  /** A year with a total holds the numbers that give it. One without holds the proportions. */
  @Override
  public List<Expr> fromProportions(int year, List<Integer> ages, List<Expr> proportions) {
    Expr total = drawnTotals.get(year);
    if (total == null) {
      return proportions;
    }
    List<Expr> fish = new ArrayList<>();
    // A sample of under one fish has no proportions, and must not divide by zero.
    Expr sum = Expr.of(1e-100);
    for (int i = 0; i < ages.size(); i++) {
      fish.add(proportions.get(i).dividedBy(samples.inComposition(year, ages.get(i))));
      sum = sum.plus(fish.get(i).times(samples.inTotal(year, ages.get(i))));
    }
    return fish.stream().map(total.dividedBy(sum)::times).toList();
  }

  Expr logPredictedTotal(int year) {
    return Expr.sum(
            ages().stream()
                .map(age -> numbers.logPredicted(year, age).exp().times(samples.inTotal(year, age)))
                .toList())
        .log();
  }

  /** Gives a year the total that was observed apart. */
  void setTotal(int year, Expr total) {
    drawnTotals.put(year, total);
    if (samples.compositions().containsKey(year)) {
      // Where the proportions are left out, a simulation still needs cells that sum to the total.
      boolean empty = ages().stream().allMatch(age -> observed(year, age) == 0);
      Composition.derive(
          model,
          this,
          year,
          ages(),
          ages().stream().map(age -> Expr.of(empty ? 1 : observed(year, age))).toList());
    }
  }
}
