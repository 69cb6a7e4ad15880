package hybrid.plugins.fishing;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.Span;
import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Option;
import hybrid.api.settings.Part;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Fishing;
import hybrid.api.slots.Selectivity;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.pf4j.Extension;

/** F with any selectivity part. */
@Extension
@Option(
    type = "level-and-selectivity",
    summary = "F is a yearly level times any selectivity.",
    equation =
        """
        F[a,y] = s[a,y] f[y]

        The selectivity s comes from the option in the setting `selectivity`, and f is the
        year's level of fishing. By default log f is a random walk with a diffuse start, and its
        steps have the standard deviation `sd`, a parameter.

        If the setting `level` is "free", f[y] is the parameter `level[y]`, and a year without
        catch keeps the f of the year before. After the fitted years, log f is then a random
        walk, whose standard deviation is the root mean square of the fitted steps. A variance
        of 0.0001 is added to keep it positive.\
        """)
final class LevelAndSelectivity implements Fishing {
  enum Kind {
    RANDOM_WALK,
    FREE
  }

  record Settings(
      @Setting(
              value = "The option that gives the selectivity s at each age.",
              byDefault = "logistic",
              example = "by-age")
          Part<Selectivity> selectivity,
      @Setting(
              value = "Whether the level f is a random walk, or a fixed effect in each year.",
              byDefault = "random-walk")
          Kind level) {}

  private final Model model;
  private final Selectivity selectivity;
  private final IntFunction<AtAge> patterns;
  private final List<Integer> ages;
  private final IntFunction<Expr> level;

  @Inject
  LevelAndSelectivity(
      Settings settings, Model model, Parameters parameters, StockData data, Fleet fleet) {
    this.model = model;
    level =
        settings.level() == Kind.FREE
            ? new FreeLevel(model, parameters, data, fleet)::next
            : new Level(model, parameters)::next;
    selectivity = model.part(settings.selectivity(), "selectivity");
    ages = data.ages().toList().stream().filter(selectivity::selects).toList();
    if (ages.isEmpty()) {
      throw model.refuse(
          "selectivity",
          "it is 0 at all of the model's ages, " + data.ages() + ". Let it select some.");
    }
    if (ages.size() < data.ages().size()) {
      model.note(
          "ages "
              + Span.describe(data.ages().toList().stream().filter(age -> !fishes(age)).toList())
              + " are not fished, and their catch is not fitted");
    }
    List<Integer> years = fleet.yearsWithData();
    patterns =
        selectivity.logSelectivity(ages, years.isEmpty() ? data.fittedYears().toList() : years);
    for (int year : years) {
      for (int age : ages) {
        if (!selectivity.selects(age, year) && fleet.numbers().get(year, age) > 0) {
          throw model.refuse(
              "selectivity",
              "it is 0 at age "
                  + age
                  + " in "
                  + year
                  + ", where "
                  + fleet.name()
                  + " has a catch. Free that age, or fix it at 0 in all blocks.");
        }
      }
    }
  }

  @Override
  public AtAge logF(int year, StockHistory past) {
    Expr logLevel = level.apply(year);
    AtAge pattern = patterns.apply(year);
    Map<Integer, Expr> logF = new HashMap<>();
    for (int age : ages) {
      Expr logSelectivity = pattern.at(age);
      model.report(Key.of("selectivity").atAge(age).inYear(year), logSelectivity.exp());
      logF.put(age, logLevel.plus(logSelectivity));
    }
    return age -> requireNonNull(logF.get(age), "this age is not fished");
  }

  @Override
  public boolean fishes(int age) {
    return selectivity.selects(age);
  }
}
