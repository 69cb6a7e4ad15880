package hybrid.api.slots;

import hybrid.api.model.AtAge;
import java.util.List;
import org.pf4j.ExtensionPoint;

/** A part that lets a rate vary about its mean, over years and ages. */
public interface Variation extends ExtensionPoint {
  /**
   * Declares a year's states, and returns the varied values on the scale of the means. Called once
   * per year, in order, with the same ages.
   */
  AtAge vary(int year, List<Integer> ages, AtAge mean);
}
