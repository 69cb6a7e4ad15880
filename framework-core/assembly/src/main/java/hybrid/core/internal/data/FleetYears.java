package hybrid.core.internal.data;

import hybrid.api.data.AgeTable;
import hybrid.api.data.Covariate;
import hybrid.api.data.Fleet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.data.Survey;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.data.Uncertainty;
import hybrid.api.math.Expr;
import java.util.List;
import java.util.Optional;

/**
 * The data as one fleet's fishing option sees them: over the years from the fleet's start to its
 * closure.
 */
public record FleetYears(ModelData data, Span years) implements StockData {
  @Override
  public Span fittedYears() {
    return new Span(years.first(), Math.min(years.last(), data.fittedYears().last()));
  }

  @Override
  public Span ages() {
    return data.ages();
  }

  @Override
  public boolean has(Quantity quantity) {
    return data.has(quantity);
  }

  @Override
  public AgeTable table(Quantity quantity) {
    return data.table(quantity);
  }

  @Override
  public Expr valueAt(Quantity quantity, int year, int age) {
    return data.valueAt(quantity, year, age);
  }

  @Override
  public List<Fleet> fleets() {
    return data.fleets();
  }

  @Override
  public List<Survey> surveys() {
    return data.surveys();
  }

  @Override
  public List<String> covariateNames() {
    return data.covariateNames();
  }

  @Override
  public Optional<Covariate> observedCovariate(String name) {
    return data.observedCovariate(name);
  }

  @Override
  public double covariate(String name, int year) {
    return data.covariate(name, year);
  }

  @Override
  public Expr covariateAt(String name, int year) {
    return data.covariateAt(name, year);
  }

  @Override
  public List<TableRow> rows(TableLayout layout) {
    return data.rows(layout);
  }

  @Override
  public Uncertainty uncertainty(String source) {
    return data.uncertainty(source);
  }
}
