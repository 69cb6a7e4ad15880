package hybrid.core.internal.model;

import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.plugins.Slot;
import java.util.stream.Stream;

/** Whether a model's priors can tell how large its stock is. */
final class PriorScale {
  private PriorScale() {}

  /** A correlation, an sd and a rate of mortality are the same in a stock of any size. */
  static boolean isSet(Declarations declared) {
    return declared.parameters.stream()
        .filter(each -> declared.informed.contains(each.natural()))
        .filter(
            each ->
                each.domain() != Domain.CORRELATION
                    && each.domain() != Domain.PROPORTION
                    && !isRate(each.name().source()))
        .anyMatch(each -> movesAPrediction(each, declared));
  }

  private static boolean isRate(String source) {
    return Stream.of(Slot.FISHING, Slot.NATURAL_MORTALITY)
        .anyMatch(slot -> ("." + source + ".").contains("." + slot.key() + "."));
  }

  private static boolean movesAPrediction(Declarations.Parameter parameter, Declarations declared) {
    Assignment moved = new Assignment();
    moved.set(parameter.working(), parameter.working().start() + 0.1);
    return declared.sequence.stream()
        .map(term -> term.distribution().predicted())
        .anyMatch(predicted -> Math.abs(moved.of(predicted) - predicted.start()) > 1e-9);
  }
}
