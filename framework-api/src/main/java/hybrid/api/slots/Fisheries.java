package hybrid.api.slots;

import hybrid.api.data.Fleet;

/** Each fleet's fishing option. A population that asks for this can be given several fleets. */
@FunctionalInterface
public interface Fisheries {
  /**
   * Returns the fishing option of one of the data's fleets, or refuses a spec that has none. Call
   * it in every year. Where the fleet is not {@link Fleet#isActive active}, log F is minus
   * infinity.
   */
  Fishing of(Fleet fleet);
}
