package hybrid.core.internal.loop;

import hybrid.api.settings.Setting;
import java.util.List;

/** The search for the value of one number in a procedure with the highest yield that passes. */
public record Tuning(
    @Setting("The number's path within the procedure, with dots between the keys.") String path,
    @Setting("The lowest and the highest value to try.") List<Double> range,
    @Setting(
            value =
                "Whether risk 3 must pass under each operating model, or under their weighted"
                    + " mixture.",
            byDefault = "all")
        Under under,
    @Setting(
            value = "The number of evenly spaced values that are tried first.",
            byDefault = "5",
            positive = true)
        int values,
    @Setting(value = "How often the spacing about the best value is then halved.", byDefault = "3")
        int refinements) {

  /** What the risk is judged under. */
  public enum Under {
    ALL,
    WEIGHTED
  }

  public Tuning {
    if (range.size() != 2 || range.get(0) >= range.get(1)) {
      throw new IllegalArgumentException(
          "\"range\" is " + range + ", and must be two rising numbers, such as [0.1, 0.5].");
    }
    if (values < 2 || values > 100 || refinements < 0 || refinements > 12) {
      throw new IllegalArgumentException(
          "\"values\" is "
              + values
              + " and \"refinements\" "
              + refinements
              + ". Give 2 to 100 values, and 0 to 12 refinements.");
    }
  }

  static String nameOf(String procedure) {
    return procedure + " (tuned)";
  }
}
