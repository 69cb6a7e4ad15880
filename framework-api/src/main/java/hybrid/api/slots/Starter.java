package hybrid.api.slots;

import hybrid.api.data.DataSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pf4j.ExtensionPoint;

/** Proposes first specs for a user's data, for "hybrid init". */
public interface Starter extends ExtensionPoint {
  /**
   * One proposal. JSON is given as maps, lists, strings, numbers and booleans.
   *
   * @param spec a spec without "data"
   * @param variants overrides by label, for a first comparison
   * @param notes what the user should check, and what could not be translated. Those marked by
   *     {@link hybrid.api.data.Notes#warning} become the spec's "caveats"
   */
  record Draft(Map<String, Object> spec, Map<String, Object> variants, List<String> notes) {}

  /**
   * Returns drafts, the preferred one first; the first that converges is used. There are none if
   * this starter does not serve such data.
   *
   * @param configuration another tool's configuration file, to translate
   */
  List<Draft> propose(DataSet data, Optional<Path> configuration);

  /**
   * A further spec, which gets a file of its own and a place in the first comparison.
   *
   * @param label its name in the comparison
   * @param file the name of its file, such as "other.json"
   * @param spec a spec without "data". It may extend the file of an earlier one
   * @param notes as those of a {@link Draft}
   */
  record Alternative(String label, String file, Map<String, Object> spec, List<String> notes) {}

  /**
   * Returns further specs, whichever starter's draft was chosen. The first is tried, and if it does
   * not converge, none joins the comparison.
   */
  default List<Alternative> alternatives(DataSet data, Draft chosen) {
    return List.of();
  }
}
