package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.HeavyTailed;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Centre;
import hybrid.api.settings.Grouping;
import hybrid.api.settings.Range;
import hybrid.api.slots.Variations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How the survivors of a year lie about their expected numbers. */
final class Survival {
  private final Model model;
  private final Parameters parameters;
  private final AgeStructured.Settings settings;
  private final Map<Integer, Double> outliers = new HashMap<>();
  private final List<Integer> ages;
  private final List<Integer> varied;
  private final Variations variation;
  private final @Nullable IntFunction<Expr> sd;

  Survival(AgeStructured.Settings settings, Span all, Model model, Parameters parameters) {
    this.model = model;
    this.parameters = parameters;
    this.settings = settings;
    ages = new Span(all.first() + 1, all.last()).toList();
    if (settings.variation() != null && !settings.processError()) {
      throw model.refuse(
          "variation",
          "survival cannot vary, since \"processError\" is false. Remove one of the two.");
    }
    if (settings.variation() != null && settings.sdAges() != null) {
      throw model.refuse(
          "sdAges",
          "\"variation\" replaces this setting. Move it into \"variation\", or remove it.");
    }
    if (settings.coupled() && settings.variation() == null) {
      throw model.refuse(
          "coupled",
          "there is no \"variation\" for the recruits to share. Add one, such as \"ar1-ar1\".");
    }
    varied = settings.coupled() ? all.toList() : ages;
    if (settings.variation() != null || !settings.processError()) {
      refuseSettingsOfNoise();
    }
    if (settings.heavyTails() != null) {
      settings.heavyTails().first().ifPresent(share -> addOutliers("0+", share));
      settings.heavyTails().second().ifPresent(byRange -> byRange.forEach(this::addOutliers));
    }
    variation = Variations.of(settings.variation(), "variation", model);
    sd =
        settings.processError() && settings.variation() == null
            ? parameters.positive(
                "sd", Objects.requireNonNullElse(settings.sdAges(), Grouping.all()), ages, 0.25)
            : null;
  }

  private void refuseSettingsOfNoise() {
    String setting =
        settings.heavyTails() != null
            ? "heavyTails"
            : settings.centre() != Centre.MEDIAN
                ? "centre"
                : settings.start() == AgeStructured.Start.ESTIMATED_MEAN ? "start" : "";
    if (!setting.isEmpty()) {
      throw model.refuse(
          setting,
          "it needs the process error e, which "
              + (settings.processError() ? "\"variation\" replaces" : "\"processError\" turns off")
              + ". Remove one of the two.");
    }
  }

  private void addOutliers(String key, double share) {
    Range range =
        Range.parse(key)
            .orElseThrow(
                () ->
                    model.refuse(
                        "heavyTails",
                        "\""
                            + key
                            + "\" is not a range of ages. Write one such as \"3\", \"4-9\" or"
                            + " \"10+\"."));
    if (!(share >= 0 && share <= 1)) {
      throw model.refuse("heavyTails", "it is " + share + ", and must be a share from 0 to 1.");
    }
    if (ages.stream().noneMatch(range::contains)) {
      throw model.refuse(
          "heavyTails",
          "\""
              + key
              + "\" holds none of the ages of survivors, "
              + Span.describe(ages)
              + ". Remove it. The first age takes its share from \"recruitment\".");
    }
    for (int age : ages) {
      if (range.contains(age) && outliers.put(age, share) != null) {
        throw model.refuse(
            "heavyTails", "age " + age + " is in two ranges. Put each age in one range only.");
      }
    }
  }

  /** Declares the mean of an age's log numbers in the first year. */
  Expr initialMean(int age, History past) {
    return parameters.real(Key.of("initialMean").atAge(age), past.typicalLogN(age));
  }

  /** Declares a year's log numbers at all ages but the first, and at that too if it is coupled. */
  AtAge logN(int year, AtAge expected, History past) {
    Map<Integer, Expr> logN = new HashMap<>();
    for (int age : ages) {
      Key key = Key.of("logN").atAge(age).inYear(year);
      if (past.isEmpty() && settings.start() == AgeStructured.Start.DIFFUSE) {
        logN.put(age, model.state(key, Diffuse.flat(), past.typicalLogN(age)));
      } else if (sd != null) {
        Expr median =
            past.isEmpty()
                ? initialMean(age, past)
                : expected.at(age).plus(settings.centre().shift(sd.apply(age)));
        Distribution noise =
            HeavyTailed.of(Normal.of(median, sd.apply(age)), outliers.getOrDefault(age, 0.0));
        logN.put(age, model.state(key, noise, past.typicalLogN(age)));
      } else {
        logN.put(age, expected.at(age));
      }
    }
    AtAge declared = age -> requireNonNull(logN.get(age));
    return past.isEmpty()
        ? declared
        : variation.vary(
            year, varied, age -> logN.containsKey(age) ? declared.at(age) : expected.at(age));
  }

  /** Warns if survival differs in the long run from what F and M give. */
  void warnOfLastingEffect() {
    if (settings.centre() == Centre.MODE) {
      model.warn(
          "With the centre \"mode\", more fish survive than F and M give. Projections include that,"
              + " and reference points leave it out.");
    } else if (settings.centre() == Centre.MEAN) {
      model.warn(
          "With the centre \"mean\", reference points describe the mean survival. Projections"
              + " without noise follow the median, which is lower.");
    }
    if (varied.stream()
        .anyMatch(
            age ->
                variation
                    .longRunEffect(age)
                    .filter(effect -> effect.isConstant() && effect.start() == 0)
                    .isEmpty())) {
      model.warn(
          "The variation in survival has a lasting effect, which projections include and reference"
              + " points leave out. Put it on M to have it in both.");
    }
  }
}
