package example.population;

import hybrid.api.data.Fleet;
import hybrid.api.data.Landing;
import hybrid.api.data.Measure;
import hybrid.api.data.StockData;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.AgeStructure;
import hybrid.api.model.Harvest;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.model.Reported;
import hybrid.api.model.Stock;
import hybrid.api.settings.Option;
import hybrid.api.settings.Setting;
import hybrid.api.slots.Population;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pf4j.Extension;

/** The simplest delay-difference model, in which growth offsets a part of natural mortality. */
@Extension
@Option(
    type = "delay-difference",
    summary = "Biomass is what survives from the year before, plus a constant weight of recruits.",
    equation =
        """
        log B[y+1] ~ N(log(B[y] exp(-F[y] - loss) + recruits), sd)
        log F[y+1] ~ N(log F[y], fishingSd)
        catch[y] = B[y] F[y] / (F[y] + loss) (1 - exp(-F[y] - loss))

        B is the biomass on 1 January, and `loss` is a setting. The parameters are `recruits`, the
        weight that joins the stock each year, and the two sds. The first B and F are diffuse.
        """)
public final class DelayDifference implements Population, Stock {
  record Settings(
      @Setting(
              value = "The yearly rate of natural mortality, less the rate of growth in weight.",
              byDefault = "0.2",
              positive = true)
          double loss) {}

  /** The log biomass at the start of a year, the year's F, and its whole rate of loss. */
  private record Year(Expr logBiomass, Expr f, Expr z) {
    Expr logBiomassAt(double timing) {
      return logBiomass.minus(z.times(timing));
    }

    Expr logCatch() {
      return logBiomass.plus(f.dividedBy(z).log()).plus(z.log1mExpNeg());
    }
  }

  private final Model model;
  private final StockData data;
  private final Management management;
  private final double loss;
  private final double roughBiomass;
  private final Expr recruits;
  private final Expr sd;
  private final Expr fishingSd;
  private final List<Year> years = new ArrayList<>();

  @Inject
  DelayDifference(
      Settings settings,
      Model model,
      Parameters parameters,
      StockData data,
      Management management) {
    this.model = model;
    this.data = data;
    this.management = management;
    loss = settings.loss();
    double meanCatch =
        data.fleets().stream()
            .flatMap(fleet -> fleet.landings().stream())
            .mapToDouble(Landing::value)
            .filter(value -> value > 0)
            .average()
            .orElseThrow(() -> model.refuse("", "the data have no landings. Add that table."));
    roughBiomass = 5 * meanCatch;
    recruits = parameters.positive("recruits", 2 * meanCatch);
    sd = parameters.positive("sd", 0.1);
    fishingSd = parameters.positive("fishingSd", 0.3);
  }

  @Override
  public Stock declare() {
    Distribution nextBiomass = Diffuse.flat();
    Distribution nextF = Diffuse.flat();
    for (int year : data.years()) {
      Expr state =
          model.state(Key.of("logBiomass").inYear(year), nextBiomass, Math.log(roughBiomass));
      Expr logF = model.state(Key.of("logF").inYear(year), nextF, Math.log(0.2));
      Expr f = management.fbar(year).orElse(logF.exp());
      Year now = new Year(management.logBiomass(year, state), f, f.plus(loss));
      years.add(now);
      model.report(Key.of(Reported.BIOMASS).inYear(year), now.logBiomass().exp());
      model.report(Key.of(Reported.FBAR).inYear(year), f);
      model.report(Key.of(Reported.CATCH).inYear(year), now.logCatch().exp());
      nextBiomass = Normal.of(now.logBiomassAt(1).exp().plus(recruits).log(), sd);
      nextF = Normal.of(logF, fishingSd);
    }
    return this;
  }

  @Override
  public Expr logTotal(Measure measure, int year, double timing, List<String> strata) {
    return at(year).logBiomassAt(timing);
  }

  @Override
  public Optional<Expr> logRemovals(Fleet fleet, int year) {
    return Optional.of(at(year).logCatch());
  }

  @Override
  public Optional<Harvest> harvest() {
    return Optional.of(() -> Reported.BIOMASS);
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return Optional.of(at(year).f());
  }

  @Override
  public List<String> strata() {
    return List.of("");
  }

  @Override
  public Optional<AgeStructure> atAge() {
    return Optional.empty();
  }

  private Year at(int year) {
    return years.get(year - data.years().first());
  }
}
