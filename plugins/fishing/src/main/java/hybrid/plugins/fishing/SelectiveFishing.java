package hybrid.plugins.fishing;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.AtAge;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.slots.Fishing;
import java.util.List;

/** F[a,y] = s[a,y] f[y], where log f is a random walk with a diffuse start. */
abstract class SelectiveFishing implements Fishing {
  final AgeGroups groups;
  private final Level levels;

  SelectiveFishing(Grouping ages, Model model, Parameters parameters, StockData data) {

    groups = new AgeGroups(ages, data, model);
    levels = new Level(model, parameters);
  }

  /** Returns a year's log selectivity in each age group. */
  abstract List<Expr> logSelectivity(int year);

  @Override
  public final AtAge logF(int year, StockHistory past) {
    Expr level = levels.next(year);
    return groups.spread(logSelectivity(year).stream().map(level::plus).toList());
  }

  @Override
  public final boolean fishes(int age) {
    return groups.fishes(age);
  }
}
