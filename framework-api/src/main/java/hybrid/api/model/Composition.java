package hybrid.api.model;

import hybrid.api.data.Cell;
import hybrid.api.data.Span;
import hybrid.api.math.BetaBinomial;
import hybrid.api.math.Binomial;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.function.BiFunction;

/**
 * Proportions at age, declared one age at a time as that age's share of what the younger ages left.
 */
public final class Composition {
  /** What the setting "minAges" means, for its annotation. */
  public static final String MIN_AGES =
      "A year is left out unless it has fish of this many ages. WHAM asks for 2.";

  private Composition() {}

  /** Returns log(x[i] / sum of later x), for every element but the last, given the logs of x. */
  public static List<Expr> continuationLogits(List<Expr> logAmounts) {
    List<Expr> logits = new ArrayList<>();
    Expr older = logAmounts.get(logAmounts.size() - 1);
    for (int i = logAmounts.size() - 2; i >= 0; i--) {
      Expr logit = logAmounts.get(i).minus(older);
      logits.add(0, logit);
      older = older.plus(logit.log1pExp());
    }
    return logits;
  }

  /**
   * Declares a multinomial sample as a chain of binomials.
   *
   * @param cells where the amounts at age stand in the data
   * @param amounts the observed amounts, of which only the proportions count
   * @param logPredicted the logs of the predicted amounts
   * @param total what the cells sum to when simulated
   */
  public static void multinomial(
      Model model,
      int sampleSize,
      List<Cell> cells,
      List<Double> amounts,
      List<Expr> logPredicted,
      Expr total) {
    multinomial(model, (double) sampleSize, cells, amounts, logPredicted, total);
  }

  /**
   * Declares a multinomial sample whose size need not be whole. A simulation draws the whole fish
   * in it.
   */
  public static void multinomial(
      Model model,
      double sampleSize,
      List<Cell> cells,
      List<Double> amounts,
      List<Expr> logPredicted,
      Expr total) {
    List<Expr> logits = continuationLogits(logPredicted);
    List<Expr> shares =
        chain(
            model, sampleSize, cells, amounts, (i, left) -> Binomial.ofLogit(left, logits.get(i)));
    for (int i = 0; i < cells.size(); i++) {
      model.derive(cells.get(i), total.times(shares.get(i)));
    }
    reportSize(model, cells.get(0).source(), cells.get(0).year(), Expr.of(sampleSize));
  }

  /** Declares a multinomial sample for each year that has a size. */
  public static void multinomial(
      Model model, AgeSeries series, SortedMap<Integer, Double> sampleSizes) {
    model.reportComposition(series);
    sampleSizes.forEach(
        (year, size) -> {
          List<Expr> logits = continuationLogits(logPredicted(series, year));
          sample(model, series, year, size, (i, left) -> Binomial.ofLogit(left, logits.get(i)));
          reportSize(model, series.source(), year, Expr.of(size));
        });
  }

  /**
   * Declares one year's Dirichlet-multinomial sample, whose parameters are the concentration times
   * the predicted proportions.
   */
  public static void dirichletMultinomial(
      Model model, AgeSeries series, int year, double sampleSize, Expr concentration) {
    List<Expr> amounts = logPredicted(series, year).stream().map(Expr::exp).toList();
    List<Expr> fromAge = new ArrayList<>(amounts);
    for (int i = amounts.size() - 2; i >= 0; i--) {
      fromAge.set(i, amounts.get(i).plus(fromAge.get(i + 1)));
    }
    Expr perAmount = concentration.dividedBy(fromAge.get(0));
    sample(
        model,
        series,
        year,
        sampleSize,
        (i, left) ->
            BetaBinomial.of(
                left, perAmount.times(amounts.get(i)), perAmount.times(fromAge.get(i + 1))));
    reportSize(
        model,
        series.source(),
        year,
        concentration.plus(1).times(sampleSize).dividedBy(concentration.plus(sampleSize)));
  }

  /** Says how a year's cells follow from the proportions that a simulation drew at these ages. */
  public static void derive(
      Model model, AgeSeries series, int year, List<Integer> ages, List<Expr> proportions) {
    List<Expr> values = series.fromProportions(year, ages, proportions);
    for (int i = 0; i < ages.size(); i++) {
      model.derive(series.cell(year, ages.get(i)), values.get(i));
    }
  }

  private static List<Expr> logPredicted(AgeSeries series, int year) {
    return series.ages().stream().map(age -> series.logPredicted(year, age)).toList();
  }

  private static void reportSize(Model model, String source, int year, Expr size) {
    model.report(Key.of("effectiveSampleSize").in(source).inYear(year), size);
  }

  private static void sample(
      Model model,
      AgeSeries series,
      int year,
      double size,
      BiFunction<Integer, Expr, Distribution> count) {
    List<Integer> ages = series.ages();
    derive(
        model,
        series,
        year,
        ages,
        chain(
            model,
            size,
            ages.stream().map(age -> series.cell(year, age)).toList(),
            ages.stream().map(age -> series.observed(year, age)).toList(),
            count));
  }

  /**
   * Declares the count of each age but the last, and returns every age's proportion.
   *
   * @param next the distribution of a count, given its position and the fish that are left
   */
  private static List<Expr> chain(
      Model model,
      double sampleSize,
      List<Cell> cells,
      List<Double> amounts,
      BiFunction<Integer, Expr, Distribution> next) {
    double sum = amounts.stream().mapToDouble(Double::doubleValue).sum();
    String scale =
        "count in " + BigDecimal.valueOf(sampleSize).stripTrailingZeros().toPlainString();
    double drawn = Math.floor(sampleSize + 1e-6);
    List<Expr> counts = new ArrayList<>();
    Expr left = Expr.of(sampleSize);
    for (int i = 0; i < cells.size() - 1; i++) {
      double count = sampleSize * amounts.get(i) / sum;
      // A whole count stays whole, whatever rounding the proportions went through.
      count = Math.abs(count - Math.rint(count)) < 1e-6 ? Math.rint(count) : count;
      counts.add(model.observe(Observation.on(scale, cells.get(i), count), next.apply(i, left)));
      left = left.minus(counts.get(i));
    }
    counts.add(left.minus(sampleSize - drawn).max(Expr.of(0)));
    return counts.stream().map(count -> count.dividedBy(Math.max(1, drawn))).toList();
  }

  /**
   * Returns the complete years that have fish of at least this many ages. The user is told of the
   * others.
   */
  public static List<Integer> completeYears(Model model, AgeSeries series, int minAges) {
    List<Integer> years = new ArrayList<>(completeYears(model, series));
    List<Integer> few =
        years.stream()
            .filter(
                year ->
                    series.ages().stream().filter(age -> series.observed(year, age) > 0).count()
                        < minAges)
            .toList();
    if (!few.isEmpty()) {
      model.note(
          "compositions with fish of under "
              + minAges
              + " ages are left out: "
              + Span.describe(few));
    }
    years.removeAll(few);
    return years;
  }

  /**
   * Returns the years that have proportions, with no gap and not only zeros. The user is told of
   * the others.
   */
  public static List<Integer> completeYears(Model model, AgeSeries series) {
    if (series.ages().size() < 2) {
      throw model.refuse(
          "",
          "proportions need at least two ages, and "
              + series.source()
              + " has "
              + series.ages().size()
              + ". Use another likelihood.");
    }
    model.reportComposition(series);
    List<Integer> complete = new ArrayList<>();
    List<Integer> skipped = new ArrayList<>();
    for (int year : series.years()) {
      double sum = series.ages().stream().mapToDouble(age -> series.observed(year, age)).sum();
      (sum > 0 ? complete : skipped).add(year);
    }
    if (!skipped.isEmpty()) {
      model.note("years with a gap or with only zeros are left out: " + Span.describe(skipped));
    }
    return complete;
  }
}
