package hybrid.plugins.selectivity;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Either;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Range;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Selectivity;
import hybrid.api.slots.Variation;
import hybrid.api.slots.Variations;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** Selectivity without a shape. */
@Extension
@Option(
    type = "by-age",
    summary = "Each age has its own selectivity, which is estimated or fixed.",
    equation =
        """
        s[a,y] = value[group, block]

        The selectivity s is the parameter `value`, of which there is one for each group of
        `ages` in each period of `blocks`. The ages under `fixed` have the values given there.
        With `bounded`, the parameter is instead `valueOdds`, which is s / (1 - s).

        A `variation` adds its deviations to log s, or with `bounded` to logit s, at the ages
        that are not fixed at 0 or 1.\
        """)
final class ByAge implements Selectivity {
  record Settings(
      @Setting(
              value = "Ages that share an estimated value.",
              byDefault = "each",
              example = "[\"2\", \"3\", \"4\", \"5+\"]")
          Grouping ages,
      @Setting(
              value =
                  "The values that are fixed, by age or range, as in {\"1\": 0, \"5+\": 1}. Without"
                      + " it, the oldest group is 1.",
              example = "{\"2\": 0.1, \"6+\": 1}")
          @Nullable Map<String, Double> fixed,
      @Setting(value = "Whether selectivity stays under 1, as in WHAM.", byDefault = "false")
          boolean bounded,
      @Setting(value = Blocks.MEANING, byDefault = "all", example = "[\"1985-2015\", \"2016+\"]")
          Grouping blocks,
      @Setting(
              value =
                  "How selectivity varies about these values. Variations in a list are applied one"
                      + " after another.",
              example = "ar1")
          @Nullable Either<Part<Variation>, List<Part<Variation>>> variation) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final Scale scale;
  private final Map<Range, Double> given = new LinkedHashMap<>();

  @Inject
  ByAge(Settings settings, Model model, Parameters parameters) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    scale = new Scale(settings.bounded() ? 1.0 : null);
    Objects.requireNonNullElse(settings.fixed(), Map.<String, Double>of()).forEach(this::fix);
  }

  private void fix(String text, double value) {
    Range range =
        Range.parse(text)
            .orElseThrow(
                () ->
                    model.refuse(
                        "fixed",
                        "\""
                            + text
                            + "\" is not an age or a range. Write it as \"3\", \"4-9\" or"
                            + " \"10+\"."));
    if (value < 0 || (settings.bounded() && value > 1)) {
      throw model.refuse(
          "fixed",
          "the value at \""
              + text
              + "\" is "
              + value
              + ", and must be "
              + (settings.bounded() ? "from 0 to 1, since \"bounded\" is set." : "0 or more."));
    }
    for (Range other : given.keySet()) {
      if (other.contains(range.first()) || range.contains(other.first())) {
        throw model.refuse(
            "fixed",
            "\"" + other + "\" and \"" + range + "\" overlap. Put each age in one range only.");
      }
    }
    given.put(range, value);
  }

  private Optional<Double> given(int age) {
    return given.entrySet().stream()
        .filter(each -> each.getKey().contains(age))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  @Override
  public boolean selects(int age) {
    return given(age).orElse(1.0) > 0;
  }

  @Override
  public IntFunction<AtAge> logSelectivity(List<Integer> ages, List<Integer> years) {
    Map<Integer, Double> fixed = new HashMap<>();
    ages.forEach(age -> given(age).ifPresent(value -> fixed.put(age, value)));
    if (settings.fixed() == null) {
      String oldest = settings.ages().label(ages.get(ages.size() - 1));
      ages.stream()
          .filter(age -> settings.ages().label(age).equals(oldest))
          .forEach(age -> fixed.put(age, 1.0));
    }
    if (fixed.isEmpty()) {
      throw model.refuse(
          "fixed",
          "none of the ages "
              + Span.describe(ages)
              + " is fixed above 0, so selectivity cannot be told from the level of F or q. Fix one"
              + " at 1.");
    }
    List<Integer> free = ages.stream().filter(age -> !fixed.containsKey(age)).toList();
    List<Integer> varying = ages.stream().filter(age -> fixed.getOrDefault(age, 0.5) != 1).toList();
    if (varying.isEmpty() && settings.variation() != null) {
      throw model.refuse(
          "variation",
          "every age is fixed at 0 or 1, so none can vary. Free an age, or remove \"variation\".");
    }
    return Blocks.of(
        settings.blocks(),
        years,
        block -> {
          IntFunction<Expr> estimated =
              settings
                  .ages()
                  .share(
                      free,
                      label ->
                          scale.estimate(
                              parameters,
                              "value",
                              Key.of("").in(label).in(block).group(),
                              0.5,
                              "These ages are hardly caught. Fix them at 0 under \"fixed\".",
                              "These ages are caught best. Fix them at 1 under \"fixed\", in place"
                                  + " of the present ones."));
          AtAge mean =
              age ->
                  fixed.containsKey(age) ? Expr.of(scale.of(fixed.get(age))) : estimated.apply(age);
          Variation variation =
              Variations.of(settings.variation(), Blocks.variationName(block), model);
          return year -> {
            AtAge varied = variation.vary(year, varying, mean);
            return age -> varying.contains(age) ? scale.log(varied.at(age)) : Expr.of(0);
          };
        });
  }
}
