package example.tagging;

import hybrid.api.data.StockData;
import hybrid.api.data.TableLayout;
import hybrid.api.data.TableRow;
import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import hybrid.api.model.Parameters;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.slots.Likelihood;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Fish are tagged on 1 January, and a share of those that are caught that year is reported. */
@Extension
@Option(
    type = "tagging",
    summary = "The tags that are returned in the year of their release are binomial.",
    equation = "returned[a,y] ~ Binomial(released[a,y], reporting F / Z (1 - exp(-Z)))",
    tables = "tags")
public final class TagReturns implements Likelihood {
  private static final TableLayout TAGS =
      TableLayout.of("tags", "year").withAge("age").withNumbers("released", "returned");

  private final Model model;
  private final StockData data;
  private final Expr reporting;

  @Inject
  TagReturns(Model model, Parameters parameters, StockData data) {
    this.model = model;
    this.data = data;
    reporting = parameters.real("logitReporting", 0).logistic();
  }

  @Override
  public void observe(Stock stock) {
    AgeStructure fish =
        stock.atAge().orElseThrow(() -> model.refuse("", "tags need a population with ages."));
    for (TableRow row : data.rows(TAGS)) {
      double released = row.number("released");
      double returned = row.number("returned");
      if (Double.isNaN(returned)) {
        model.note("releases whose returns are a gap are left out");
        continue;
      }
      if (!(released >= 1 && returned >= 0 && returned <= released)) {
        throw row.refuse("released must be at least 1, and returned from 0 to that. Correct it.");
      }
      if (!data.ages().contains(row.age())) {
        throw row.refuse("the model's ages are " + data.ages() + ". Correct or remove the row.");
      }
      Expr z = fish.totalMortality(row.year(), row.age());
      Expr caught = fish.fishingMortality(row.year(), row.age()).dividedBy(z);
      Expr chance = reporting.times(caught).times(z.log1mExpNeg().exp());
      model.observe(
          Observation.plain(row.cell("returned"), returned),
          Binomial.ofLogit(Expr.of(released), chance.dividedBy(chance.complement()).log()));
    }
  }
}
