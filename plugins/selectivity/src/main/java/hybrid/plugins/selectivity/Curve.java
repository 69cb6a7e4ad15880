package hybrid.plugins.selectivity;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Either;
import hybrid.api.settings.Estimated;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Part;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The positive parameters of a curve, in blocks, each fixed or estimated, and varying by year. */
final class Curve {
  static final String LIMIT =
      "An upper limit on the curve's parameters. They then vary on the logit scale, and are"
          + " estimated as odds, value / (limit - value). WHAM's limit is the number of ages.";

  /** One parameter, with its setting and what its running to zero or to the top means. */
  record Term(
      String name, Either<Double, Estimated> setting, double start, String atZero, String atTop) {}

  private final Model model;
  private final Parameters parameters;
  private final Scale scale;
  private final List<Term> terms;

  Curve(List<Term> terms, @Nullable Double limit, Model model, Parameters parameters) {
    this.model = model;
    this.parameters = parameters;
    this.terms = terms;
    scale = new Scale(limit);
    for (Term term : terms) {
      if (limit != null && term.setting().first().orElse(0.0) >= limit) {
        throw model.refuse(
            term.name(),
            "it is "
                + term.setting().first().orElseThrow()
                + ", and must be under \"limit\", "
                + limit
                + ".");
      }
    }
  }

  /** Returns -log(1 + exp(-distance / width)), the log of a logistic curve. */
  static Expr logLogistic(Expr distance, Expr width) {
    return distance.dividedBy(width).negated().log1pExp().negated();
  }

  /**
   * Declares the parameters. A variation sees them as the ages 1, 2 and so on.
   *
   * @param shape gives log selectivity from a year's values of the terms
   */
  IntFunction<AtAge> declare(
      Grouping blocks,
      List<Integer> years,
      @Nullable Either<Part<Variation>, List<Part<Variation>>> setting,
      Function<List<Expr>, AtAge> shape) {
    List<Integer> places = new Span(1, terms.size()).toList();
    return Blocks.of(
        blocks,
        years,
        block -> {
          List<Expr> means =
              terms.stream()
                  .map(
                      term ->
                          term.setting()
                              .first()
                              .map(value -> Expr.of(scale.of(value)))
                              .orElseGet(
                                  () ->
                                      scale.estimate(
                                          parameters,
                                          term.name(),
                                          block,
                                          term.start(),
                                          term.atZero(),
                                          term.atTop())))
                  .toList();
          Function<AtAge, AtAge> pattern =
              values ->
                  shape.apply(
                      places.stream().map(place -> scale.log(values.at(place)).exp()).toList());
          AtAge mean = place -> means.get(place - 1);
          Variation variation = Variations.of(setting, Blocks.variationName(block), model);
          return year -> pattern.apply(variation.vary(year, places, mean));
        });
  }

  static Term midpoint(Either<Double, Estimated> setting, Span ages) {
    return new Term(
        "a50",
        setting,
        ages.first() + Math.min(2, ages.size() / 4.0),
        "Selectivity is at least a half from the youngest age on.",
        "Selectivity rises through all ages and never levels off.");
  }

  static Term width(Either<Double, Estimated> setting) {
    return new Term(
        "width",
        setting,
        0.7,
        "Selectivity rises in one step, a knife edge.",
        "Selectivity does not rise with age.");
  }
}
