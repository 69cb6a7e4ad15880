package hybrid.api.model;

import hybrid.api.data.Measure;
import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;

/** The population as surveys see it. */
public interface Stock {
  /** Returns the strata; one empty name when there are none. */
  List<String> strata();

  /** Returns the log of a total over some strata, at a fraction of the year. */
  Expr logTotal(Measure measure, int year, double timing, List<String> strata);

  /** Returns the numbers and rates at age, if the population has ages. */
  Optional<AgeStructure> atAge();
}
