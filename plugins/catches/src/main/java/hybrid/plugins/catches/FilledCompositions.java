package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.SourceValues;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Model;
import java.util.List;

/** A catch at age whose years without one take their proportions from the table of compositions. */
final class FilledCompositions implements AgeSeries {
  private final AgeSeries caught;
  private final SourceValues table;
  private final int lastAge;
  private final List<Integer> filled;

  FilledCompositions(AgeSeries caught, SourceValues table, StockData data, Model model) {
    this.caught = caught;
    this.table = table;
    lastAge = data.ages().last();
    filled =
        caught.years().stream()
            .filter(table.years()::contains)
            .filter(data.fittedYears()::contains)
            .filter(
                year ->
                    !(caught.ages().stream().mapToDouble(age -> caught.observed(year, age)).sum()
                        > 0))
            .filter(year -> data.uncertainty(caught.source()).sampleSize(year) != 0)
            .toList();
    if (!filled.isEmpty()) {
      model.note(
          "the compositions of "
              + Span.describe(filled)
              + " are from the table "
              + SourceValues.COMPOSITIONS);
    }
  }

  @Override
  public String source() {
    return caught.source();
  }

  @Override
  public List<Integer> years() {
    return caught.years();
  }

  @Override
  public List<Integer> ages() {
    return caught.ages();
  }

  @Override
  public double observed(int year, int age) {
    return filled.contains(year) ? table.amount(year, age, lastAge) : caught.observed(year, age);
  }

  @Override
  public Expr logPredicted(int year, int age) {
    return caught.logPredicted(year, age);
  }

  @Override
  public Cell cell(int year, int age) {
    return caught.cell(year, age);
  }
}
