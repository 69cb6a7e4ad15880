package hybrid.core.internal.model;

import hybrid.api.model.AgeStructure;
import hybrid.api.slots.Recruitment;
import hybrid.core.internal.data.ModelData;
import hybrid.core.internal.plugins.Slot;
import hybrid.core.internal.spec.Spec;
import java.util.Optional;

/**
 * One assembled model.
 *
 * @param recruitment the recruitment option, if the population has one
 */
public record Assembly(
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
}
