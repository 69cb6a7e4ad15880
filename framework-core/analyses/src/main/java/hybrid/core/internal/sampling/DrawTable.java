package hybrid.core.internal.sampling;

import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.results.Table;
import java.util.ArrayList;
import java.util.List;

/** The draws, a row each, with the leading columns by which R's posterior package knows chains. */
final class DrawTable {
  private DrawTable() {}

  /** The rows are written here, since a {@link Table} would box millions of numbers. */
  static String text(Fit fit, Chains chains, List<Contrast> contrasts, boolean withStates) {
    List<String> columns = new ArrayList<>(List.of(".chain", ".iteration", ".draw"));
    contrasts.forEach(each -> columns.add(each.quantity().label()));
    if (withStates) {
      fit.declared().states.forEach(state -> columns.add(state.name().toString()));
    }
    StringBuilder text = new StringBuilder(new Table(columns).toCsv());
    int number = 0;
    for (int c = 0; c < chains.draws().size(); c++) {
      for (int i = 0; i < chains.draws().get(c).size(); i++) {
        text.append(c + 1).append(',').append(i + 1).append(',').append(++number);
        for (Contrast each : contrasts) {
          cell(text, each.quantity().draws()[c][i]);
        }
        double[] draw = chains.draws().get(c).get(i);
        for (int k = fit.layout.estimated.size(); withStates && k < draw.length; k++) {
          cell(text, draw[k]);
        }
        text.append('\n');
      }
    }
    return text.toString();
  }

  private static void cell(StringBuilder text, double value) {
    text.append(',');
    if (Double.isFinite(value)) {
      text.append(value);
    }
  }
}
