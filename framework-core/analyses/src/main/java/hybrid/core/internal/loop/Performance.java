package hybrid.core.internal.loop;

import hybrid.core.internal.loop.scores.Score;
import hybrid.core.internal.results.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * How one procedure did.
 *
 * @param risks risk 3 in the judged period, for each operating model and then for their mixture
 * @param yield the mixture's yield in the judged period
 * @param tables its rows of the result files, by file
 */
record Performance(List<Score> risks, Score yield, Map<String, Table> tables) {

  int mixture() {
    return risks.size() - 1;
  }

  Score risk(int model) {
    return risks.get(model);
  }

  int worstModel() {
    return IntStream.range(0, mixture())
        .boxed()
        .max(Comparator.comparingDouble(model -> risk(model).value()))
        .orElseThrow();
  }
}
