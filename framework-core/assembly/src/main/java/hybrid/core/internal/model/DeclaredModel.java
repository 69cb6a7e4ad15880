package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.model.AgeStructure;
import hybrid.api.slots.Recruitment;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.plugins.Catalog;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.Optional;

/**
 * One assembled model.
 *
 * @param recruitment the recruitment option, if the population has one
 */
public record DeclaredModel(
    Catalog catalog,
    Spec spec,
    ModelData data,
    Declarations declared,
    Optional<AgeStructure> atAge,
    Optional<Recruitment> recruitment,
    Blueprint blueprint) {
  /** Returns false for an estimator, which only computes. */
  public boolean hasLikelihood() {
    return spec.slot(Slot.ESTIMATOR).isEmpty();
  }

  /** Returns the last year whose catch is fitted; the last fitted year if no catch is. */
  public int lastCatchYear() {
    return declared.observations.stream()
        .map(Declarations.Observed::cell)
        .filter(cell -> cell.kind() != Cell.Kind.INDEX)
        .mapToInt(Cell::year)
        .max()
        .orElse(data.fittedYears().last());
  }
}
