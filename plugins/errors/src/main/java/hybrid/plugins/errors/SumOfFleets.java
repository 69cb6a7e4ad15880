package hybrid.plugins.errors;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeCovariance;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.CellRange;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Errors;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.pf4j.Extension;

/** The errors of a summed catch, which follow from those of the fleets in it. */
@Extension
@Option(
    type = "sum-of-fleets",
    summary =
        "For a fleet with \"sumOf\": lognormal errors whose covariance follows from its members'.",
    equation =
        """
        log observed[.,y] ~ MVN(log predicted[.,y], V[y])
        V[y][i,j] = sum over g of p[g,i,y] p[g,j,y] W[g][i,j]

        The observed and predicted values are the summed catch at age, and V is the covariance
        of their errors at the ages i and j. The sum runs over the member fleets g. Here
        p[g,i,y] is a member's predicted share of the catch at age i, and W[g] is the covariance
        that follows from its own standard deviations and correlation. The settings `known` and
        `extraSd` then change the standard deviations as they do in "lognormal" errors.\
        """)
final class SumOfFleets implements Errors {
  record Settings(
      @Setting(FittedCells.KNOWN) FittedCells.@Nullable Given known,
      @Setting(value = CellSds.EXTRA, example = "{\"recent\": [{\"years\": \"2015+\"}]}")
          @Nullable Map<String, List<CellRange>> extraSd) {}

  private final Settings settings;
  private final Model model;
  private final Parameters parameters;
  private final StockData data;

  @Inject
  SumOfFleets(Settings settings, Model model, Parameters parameters, StockData data) {
    this.settings = settings;
    this.model = model;
    this.parameters = parameters;
    this.data = data;
  }

  @Override
  public void observe(AgeSeries series) {
    if (series.members().isEmpty()) {
      throw model.refuse(
          "",
          "\""
              + series.source()
              + "\" is not a sum of fleets. Use these errors for a fleet with \"sumOf\", or choose"
              + " \"lognormal\".");
    }
    FittedCells cells = new FittedCells(series, settings.known(), data);
    cells.check(model);
    Map<Integer, Summed> byYear = new HashMap<>();
    IntFunction<Summed> summed =
        year -> byYear.computeIfAbsent(year, key -> new Summed(series.members(), key));
    CellSds sds =
        new CellSds(
            series,
            cells,
            (year, age) -> summed.apply(year).sd(age),
            settings.extraSd(),
            null,
            data,
            model,
            parameters);
    for (int year : series.spannedYears()) {
      ErrorChain.Year errors = new ErrorChain(summed.apply(year), 0).newYear();
      for (int age : series.ages()) {
        // A missing cell's variance depends on F, so it does not drop out of the Laplace
        // approximation.
        if (cells.isFitted(year, age)
            || (cells.isMissing(year, age) && summed.apply(year).isFished(age))) {
          errors.next(
              age,
              series.logPredicted(year, age),
              sds.at(year, age),
              next -> cells.declare(year, age, next, model));
        }
      }
    }
  }

  /** The covariance of one year. */
  private final class Summed implements AgeCorrelation {
    private final List<AgeSeries.Member> members;
    private final int year;
    private final Map<Integer, Map<AgeSeries.Member, Expr>> parts = new HashMap<>();
    private final Map<Integer, Expr> sds = new HashMap<>();

    Summed(List<AgeSeries.Member> members, int year) {
      this.members = members;
      this.year = year;
    }

    boolean isFished(int age) {
      return !parts(age).isEmpty();
    }

    Expr sd(int age) {
      return sds.computeIfAbsent(
          age, key -> Expr.sum(parts(age).values().stream().map(Expr::squared).toList()).sqrt());
    }

    @Override
    public Expr between(int younger, int older) {
      List<Expr> terms = new ArrayList<>();
      parts(younger)
          .forEach(
              (member, part) -> {
                Expr other = parts(older).get(member);
                if (other != null) {
                  terms.add(
                      part.times(other).times(covariance(member).correlation(younger, older)));
                }
              });
      return Expr.sum(terms).dividedBy(sd(younger).times(sd(older)));
    }

    /** Returns share times sd for each member that catches an age. */
    private Map<AgeSeries.Member, Expr> parts(int age) {
      return parts.computeIfAbsent(
          age,
          key -> {
            Map<AgeSeries.Member, Expr> found = new LinkedHashMap<>();
            for (AgeSeries.Member member : members) {
              Expr share = member.share(year, age);
              if (!share.isConstant() || share.start() > 0) {
                found.put(member, share.times(covariance(member).sd(age)));
              }
            }
            return found;
          });
    }

    private AgeCovariance covariance(AgeSeries.Member member) {
      return member
          .covariance()
          .orElseThrow(
              () ->
                  model.refuse(
                      "",
                      "these errors follow from those of the fleet "
                          + member.name()
                          + ", which has no lognormal catch at age of its own in "
                          + data.fittedYears()
                          + ". Fit its \"numbers-at-age\", or give the sum \"lognormal\" errors."));
    }
  }
}
