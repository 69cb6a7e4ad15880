package hybrid.plugins.population;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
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
  private final List<Integer> ages;
  private final Variations variation;
  private final @Nullable IntFunction<Expr> sd;

  Survival(AgeStructured.Settings settings, Span all, Model model, Parameters parameters) {
    this.model = model;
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
    variation = Variations.of(settings.variation(), "variation", model);
    sd =
        settings.processError() && settings.variation() == null
            ? parameters.positive(
                "sd", Objects.requireNonNullElse(settings.sdAges(), Grouping.all()), ages, 0.25)
            : null;
  }

  /** Declares a year's log numbers at all ages but the first. */
  AtAge logN(int year, AtAge expected, History past) {
    Map<Integer, Expr> logN = new HashMap<>();
    for (int age : ages) {
      Key key = Key.of("logN").atAge(age).inYear(year);
      if (past.isEmpty()) {
        logN.put(age, model.state(key, Diffuse.flat(), past.typicalLogN(age)));
      } else if (sd != null) {
        logN.put(
            age,
            model.state(key, Normal.of(expected.at(age), sd.apply(age)), past.typicalLogN(age)));
      } else {
        logN.put(age, expected.at(age));
      }
    }
    AtAge declared = age -> requireNonNull(logN.get(age));
    return past.isEmpty() ? declared : variation.vary(year, ages, declared);
  }

  /** Warns if survival differs in the long run from what F and M give. */
  void warnOfLastingEffect() {
    if (ages.stream()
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
