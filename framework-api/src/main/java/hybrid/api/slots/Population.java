package hybrid.api.slots;

import hybrid.api.model.Stock;
import org.pf4j.ExtensionPoint;

/**
 * The "population" slot. Its constructor asks for the process slots that it needs: {@link
 * Recruitment}, {@link Fishing} or, to allow several fleets, {@link Fisheries}, {@link
 * NaturalMortality}. A spec must fill those and no others.
 */
public interface Population extends ExtensionPoint {
  /** Declares the states of every year, and reports the stock's quantities. */
  Stock declare();
}
