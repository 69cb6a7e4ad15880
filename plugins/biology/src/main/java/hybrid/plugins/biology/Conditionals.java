package hybrid.plugins.biology;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A Gaussian field over years and ages, as the distribution of each cell given the earlier ones.
 * Cells are in order of year and then of age. The precision is I plus the Laplacian of a graph with
 * weighted links.
 *
 * <p>Integrating out the last cell leaves a field of the same kind, in which that cell's neighbours
 * are linked to each other. Doing so from the last cell to the first is a banded Cholesky
 * factorisation in reverse. It takes no differences, so it stays exact however strong a link is.
 */
final class Conditionals {
  /**
   * One cell, given the earlier ones.
   *
   * @param slopes by how many cells back another lies, the slope of the mean on that cell
   * @param sd the sd that is left
   */
  record Conditional(SortedMap<Integer, Expr> slopes, Expr sd) {}

  private final Span years;
  private final Span ages;
  private final List<Conditional> cells = new ArrayList<>();

  /** Takes the weights of the links within an age, within a cohort, and within the last age. */
  Conditionals(Span years, Span ages, Expr inAge, Expr inCohort, Expr inLastAge) {
    this.years = years;
    this.ages = ages;
    int width = ages.size();
    int count = years.size() * width;
    List<Expr> own = new ArrayList<>(Collections.nCopies(count, Expr.of(1)));
    List<SortedMap<Integer, Expr>> links = new ArrayList<>();
    for (int cell = 0; cell < count; cell++) {
      SortedMap<Integer, Expr> back = new TreeMap<>();
      if (cell >= width) {
        back.put(width, cell % width == width - 1 ? inLastAge : inAge);
      }
      if (cell >= width && cell % width > 0) {
        back.put(width + 1, inCohort);
      }
      links.add(back);
    }
    for (int cell = count - 1; cell >= 0; cell--) {
      SortedMap<Integer, Expr> back = links.get(cell);
      Expr variance = Expr.of(1).dividedBy(own.get(cell).plus(Expr.sum(back.values())));
      SortedMap<Integer, Expr> slopes = new TreeMap<>();
      back.forEach((lag, weight) -> slopes.put(lag, weight.times(variance)));
      for (Map.Entry<Integer, Expr> near : slopes.entrySet()) {
        int other = cell - near.getKey();
        own.set(other, own.get(other).plus(near.getValue().times(own.get(cell))));
        back.tailMap(near.getKey() + 1)
            .forEach(
                (lag, weight) ->
                    links
                        .get(other)
                        .merge(lag - near.getKey(), near.getValue().times(weight), Expr::plus));
      }
      cells.add(new Conditional(slopes, variance.sqrt()));
    }
    Collections.reverse(cells);
  }

  /**
   * Returns a cell's distribution. A year past the field's edge follows the year before it as the
   * second year follows the first, since that pair lies farthest from the edge.
   */
  Conditional at(int year, int age) {
    int row = year > years.last() ? 1 : year - years.first();
    return cells.get(row * ages.size() + age - ages.first());
  }
}
