package hybrid.core.internal.model;

import hybrid.api.internal.Nodes;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says where a density that is not finite at the starting values comes from. */
public final class NonFinite {
  private NonFinite() {}

  /** Names the line of a plugin from elsewhere that made a density infinite or NaN at the start. */
  public static Optional<String> pluginAtFault(List<? extends Declarations.Term> terms) {
    return terms.stream()
        .flatMap(
            term -> Nodes.origin(term.logDensity()).stream().map(line -> Map.entry(term, line)))
        .findFirst()
        .filter(found -> !found.getValue().getClassName().matches("hybrid[.](core|plugins)[.].*"))
        .map(
            found ->
                "the plugin class "
                    + found.getValue().getClassName()
                    + ", line "
                    + found.getValue().getLineNumber()
                    + ", makes a value that is not finite at the starting values, and it reaches "
                    + describe(found.getKey())
                    + ". Look there for a gap in the data, a year or age outside the model, or the"
                    + " log or root of a number that is not positive.");
  }

  public static String describe(Declarations.Term term) {
    if (term instanceof Declarations.Observed observed) {
      return observed.source()
          + " in "
          + observed.cell().year()
          + (observed.cell().age() == null ? "" : " at age " + observed.cell().age());
    }
    return term instanceof Declarations.State state ? state.name().toString() : "a prior";
  }
}
