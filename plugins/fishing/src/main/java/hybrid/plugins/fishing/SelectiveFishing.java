package hybrid.plugins.fishing;

import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AtAge;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.StockHistory;
import hybrid.api.settings.Grouping;
import hybrid.api.slots.Fishing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** F[a,y] = s[a,y] f[y], where log f is a random walk with a diffuse start. */
abstract class SelectiveFishing implements Fishing {
  final AgeGroups groups;
  private final Model model;
  private final Expr sd;
  private @Nullable Expr logLevel;

  SelectiveFishing(Grouping ages, Model model, Parameters parameters, StockData data) {
    this.model = model;
    groups = new AgeGroups(ages, data, model);
    sd = parameters.positive("sd", 0.25);
  }

  /** Returns a year's log selectivity in each age group. */
  abstract List<Expr> logSelectivity(int year);

  @Override
  public final AtAge logF(int year, StockHistory past) {
    Expr level =
        model.state(
            Key.of("logF").inYear(year),
            logLevel == null ? Diffuse.flat() : Normal.of(logLevel, sd),
            AgeGroups.START_LOG_F);
    logLevel = level;
    return groups.spread(logSelectivity(year).stream().map(level::plus).toList());
  }

  @Override
  public final boolean fishes(int age) {
    return groups.fishes(age);
  }
}
