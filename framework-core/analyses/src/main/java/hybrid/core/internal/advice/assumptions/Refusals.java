package hybrid.core.internal.advice.assumptions;

import hybrid.api.data.InputException;
import hybrid.core.internal.fit.Fit;

/** The wording of an assumption's refusal. */
final class Refusals {
  private Refusals() {}

  static InputException at(String key, String problem) {
    return new InputException("the scenario file, at " + key, problem);
  }

  static String population(Fit fit) {
    return "the population " + fit.spec().json().get("population").get("type");
  }
}
