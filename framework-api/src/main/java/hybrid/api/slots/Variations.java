package hybrid.api.slots;

import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.settings.Either;
import hybrid.api.settings.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The variations that a setting names, applied in turn. */
public final class Variations implements Variation {
  private final List<Variation> steps;

  private Variations(List<Variation> steps) {
    this.steps = List.copyOf(steps);
  }

  /**
   * Makes the variations of a setting that is one part or a list. Without any, the result leaves
   * the means as they are.
   *
   * @param name what the parameters are called after: "variation" gives {@code variation.sd} for
   *     one part, and in a list {@code variation.ar1.sd}, then {@code variation.ar1-2.sd}
   */
  public static Variations of(
      @Nullable Either<Part<Variation>, List<Part<Variation>>> setting, String name, Model model) {
    List<Variation> steps = new ArrayList<>();
    if (setting != null) {
      setting.first().ifPresent(part -> steps.add(model.part(part, name)));
      Map<String, Integer> counts = new HashMap<>();
      for (Part<Variation> part : setting.second().orElse(List.of())) {
        int count = counts.merge(part.type(), 1, Integer::sum);
        steps.add(model.part(part, name + "." + part.type() + (count == 1 ? "" : "-" + count)));
      }
    }
    return new Variations(steps);
  }

  /** Returns whether there is no variation. */
  public boolean isEmpty() {
    return steps.isEmpty();
  }

  @Override
  public void expectKnownLevel() {
    steps.forEach(Variation::expectKnownLevel);
  }

  @Override
  public AtAge vary(int year, List<Integer> ages, AtAge mean) {
    AtAge varied = mean;
    for (Variation step : steps) {
      varied = step.vary(year, ages, varied);
    }
    return varied;
  }

  @Override
  public Optional<Expr> longRunEffect(int age) {
    Optional<Expr> sum = Optional.of(Expr.of(0));
    for (Variation step : steps) {
      sum = sum.flatMap(before -> step.longRunEffect(age).map(before::plus));
    }
    return sum;
  }
}
