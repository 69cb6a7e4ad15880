package hybrid.api.slots;

import hybrid.api.data.Fleet;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeStructure;
import java.util.List;
import java.util.Optional;

/** The fleets' catch likelihoods. Ask for them while declaring, not in a constructor. */
public interface CatchModels {
  /** Returns a fleet's likelihoods; none if it has no catch of its own in the model's years. */
  List<CatchModel> of(Fleet fleet);

  /** Returns the covariance of a fleet's errors at age, if one of its likelihoods has one. */
  default Optional<AgeCovariance> covariance(Fleet fleet, AgeStructure stock) {
    return of(fleet).stream().flatMap(each -> each.covariance(stock).stream()).findFirst();
  }
}
