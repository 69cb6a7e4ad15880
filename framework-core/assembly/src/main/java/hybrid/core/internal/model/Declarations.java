package hybrid.core.internal.model;

import hybrid.api.data.Cell;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.AgeSeries;
import hybrid.api.model.Key;
import hybrid.api.model.Observation;
import hybrid.api.slots.Estimator;
import hybrid.core.internal.engine.Domain;
import hybrid.core.internal.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Everything that the plugins of one model declared, in order. */
public final class Declarations {
  /**
   * A fixed effect.
   *
   * @param working its variable, or a constant if the spec fixes it
   * @param typical the plugin's own start, on the working scale
   * @param unit what the working value is multiplied by before the domain transforms it
   */
  public record Parameter(
      Name name, Domain domain, Expr working, Expr natural, double typical, double unit) {
    /** Returns the natural value at a working one. */
    public double naturalAt(double value) {
      return domain.natural(value * unit);
    }

    /** Returns the derivative of the natural value in the working one. */
    public double slopeAt(double value) {
      return domain.slope(value * unit) * unit;
    }
  }

  /** A value with a distribution. */
  public sealed interface Term {
    Expr value();

    Distribution distribution();

    default Expr logDensity() {
      return distribution().logDensity(value());
    }
  }

  /** A random effect. */
  public record State(Name name, Expr value, Distribution distribution) implements Term {
    public boolean isDiffuse() {
      return distribution instanceof Diffuse;
    }
  }

  /** An observation, whose value is an input of the model. */
  public record Observed(
      String source, Observation observation, Expr value, Distribution distribution)
      implements Term {
    public Cell cell() {
      return observation.cell();
    }

    @Override
    public Expr logDensity() {
      return observation.isCensored() ? distribution.logCdf(value) : distribution.logDensity(value);
    }
  }

  /** A prior on a parameter. */
  public record PriorTerm(
      Name name,
      Json settings,
      Expr value,
      Distribution distribution,
      UnaryOperator<Expr> transform)
      implements Term {}

  /** A reported quantity. */
  public record Report(Name name, Expr value, boolean isProportion) {}

  public final List<Parameter> parameters = new ArrayList<>();

  /** States and observations as they were declared: each depends only on earlier ones. */
  public final List<Term> sequence = new ArrayList<>();

  public final List<State> states = new ArrayList<>();

  /** The values of the states that stand for missing observations. */
  public final Set<Expr> missing = new HashSet<>();

  public final List<Observed> observations = new ArrayList<>();
  public final List<PriorTerm> priors = new ArrayList<>();
  public final List<Report> reports = new ArrayList<>();

  /** The series whose proportions at age are fitted. */
  public final Set<AgeSeries> compositions = new LinkedHashSet<>();

  /** The sample sizes of compositions, by the option that fits them and by year. */
  public final Map<String, Map<Integer, Double>> sampleSizes = new HashMap<>();

  public final Map<Cell, Expr> derived = new LinkedHashMap<>();

  /** By year, the share of the catch that was reported, where an option lets it differ from 1. */
  public final Map<Integer, Expr> reportedShares = new HashMap<>();

  /** The same for the later years that an operating model observes. */
  public final Map<Integer, Expr> laterShares = new HashMap<>();

  public final List<Estimator.Value> estimates = new ArrayList<>();
  public final Set<String> notes = new LinkedHashSet<>();

  /** What each reported series means, in one phrase or several that are equally true. */
  public final Map<String, Set<String>> meanings = new LinkedHashMap<>();

  /** What it means if a parameter runs to zero or to infinity, by its natural value. */
  public final Map<Expr, String> atZero = new HashMap<>();

  /** The parameters in which the likelihood has corners. */
  public final Set<Expr> cornered = new HashSet<>();

  /** The parameters at whose zero the model is still whole. */
  public final Set<Expr> mayBeZero = new HashSet<>();

  /** Quantities that no valid fit has positive, each with what is wrong then. */
  public final Map<Expr, String> rejections = new LinkedHashMap<>();

  public final Map<Expr, String> atInfinity = new HashMap<>();

  /** The parameters that the spec ties to another, each with that one's name. */
  public final Map<Name, String> tied = new LinkedHashMap<>();

  final Set<Name> names = new HashSet<>();
  final Map<Cell, String> fittedCells = new HashMap<>();
  final Set<Expr> informed = new HashSet<>();

  public Optional<Expr> reported(Key key) {
    return reports.stream()
        .filter(report -> report.name().key().equals(key))
        .map(Report::value)
        .findFirst();
  }
}
