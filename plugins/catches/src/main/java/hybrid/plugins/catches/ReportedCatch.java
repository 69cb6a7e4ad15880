package hybrid.plugins.catches;

import hybrid.api.data.Cell;
import hybrid.api.data.Fleet;
import hybrid.api.data.Quantity;
import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.CellFactors;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Range;
import hybrid.api.slots.CatchModels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A fleet's catch at age as it was reported: the true catch divided by its multipliers. */
final class ReportedCatch implements AgeSeries {
  private final Fleet fleet;
  private final AgeStructure stock;
  private final CatchSeries caught;
  private final List<Integer> ages;
  private final CellFactors multipliers;
  private final List<Member> members;

  ReportedCatch(
      Fleet fleet,
      AgeStructure stock,
      NumbersAtAge.Settings settings,
      CatchModels others,
      Model model,
      Parameters parameters) {
    this.fleet = fleet;
    this.stock = stock;
    caught = new CatchSeries(fleet, stock);
    Range chosen = settings.ages();
    ages = caught.ages().stream().filter(age -> chosen == null || chosen.contains(age)).toList();
    if (chosen != null && ages.isEmpty()) {
      throw model.refuse(
          "ages",
          chosen
              + " holds none of the fished ages, "
              + Span.describe(caught.ages())
              + ". Widen it, or remove it.");
    }
    multipliers =
        CellFactors.declare(
            "multipliers",
            "multiplier",
            settings.multipliers(),
            caught,
            (year, age) ->
                (chosen == null || chosen.contains(age)) && fleet.numbers().get(year, age) > 0,
            model,
            parameters);
    members =
        fleet.members().stream()
            .<Member>map(member -> new MemberFleet(member, fleet, stock, others))
            .toList();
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
  public List<Integer> spannedYears() {
    List<Integer> held = fleet.numbers().yearsWithData();
    return held.isEmpty() ? held : years().stream().filter(Span.covering(held)::contains).toList();
  }

  @Override
  public List<Integer> ages() {
    return ages;
  }

  @Override
  public double observed(int year, int age) {
    return caught.observed(year, age);
  }

  @Override
  public Expr logPredicted(int year, int age) {
    Expr logCatch = caught.logPredicted(year, age);
    return multipliers
        .at(year, age)
        .map(multiplier -> logCatch.minus(multiplier.log()))
        .orElse(logCatch);
  }

  @Override
  public Cell cell(int year, int age) {
    return caught.cell(year, age);
  }

  @Override
  public List<Member> members() {
    return members;
  }

  /** Returns the reported share of a year's catch in weight. */
  Expr share(int year) {
    if (!fleet.isActive(year)
        || caught.ages().stream().allMatch(age -> multipliers.at(year, age).isEmpty())) {
      return Expr.of(1);
    }
    List<Expr> reported = new ArrayList<>();
    List<Expr> all = new ArrayList<>();
    for (Fleet each : fleet.members().isEmpty() ? List.of(fleet) : fleet.members()) {
      for (int age : each.isActive(year) ? stock.fishedAges(each) : List.<Integer>of()) {
        Expr weight =
            stock
                .logCatch(each, year, age)
                .exp()
                .times(each.valueAt(Quantity.CATCH_WEIGHT, year, age));
        all.add(weight);
        reported.add(multipliers.at(year, age).map(weight::dividedBy).orElse(weight));
      }
    }
    return Expr.sum(reported).dividedBy(Expr.sum(all));
  }

  private record MemberFleet(Fleet fleet, Fleet sum, AgeStructure stock, CatchModels models)
      implements Member {
    @Override
    public String name() {
      return fleet.name();
    }

    @Override
    public Expr share(int year, int age) {
      return fleet.isActive(year) && stock.fishedAges(fleet).contains(age)
          ? stock
              .fishingMortality(fleet, year, age)
              .dividedBy(stock.fishingMortality(sum, year, age))
          : Expr.of(0);
    }

    @Override
    public Optional<AgeCovariance> covariance() {
      return models.covariance(fleet, stock);
    }
  }
}
