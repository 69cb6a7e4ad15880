package hybrid.core.internal.advice;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Fleet;
import hybrid.api.data.InputException;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Management;
import hybrid.api.model.Reported;
import hybrid.core.internal.advice.assumptions.Assumptions;
import hybrid.core.internal.advice.assumptions.Start;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Layout;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A fitted model declared again with later years, in which Fbar is an input. Its states in those
 * years have the plugins' own distributions. It is immutable, and threads each run their own {@link
 * Trajectory}.
 */
final class FutureModel implements Management {
  static final List<String> OUTPUTS =
      List.of(
          Reported.CATCH,
          Reported.FBAR,
          Reported.SSB,
          Reported.BIOMASS,
          Reported.RECRUITMENT,
          Reported.LANDINGS,
          Reported.DISCARDS);

  /** The outputs that are also given by fleet. */
  static final List<String> FLEET_OUTPUTS =
      List.of(Reported.CATCH, Reported.LANDINGS, Reported.DISCARDS, Reported.FBAR);

  final Fit fit;
  final AdviceSettings settings;

  final Timeline timeline;
  final Assumptions assumptions;
  final Start starting;
  final DeclaredModel assembly;
  final FutureData future;

  /** The steps to declare: one more than are projected, for targets of next year's SSB. */
  final int count;

  final List<Integer> resampled;
  final Layout layout;
  final Recording recording;
  final double[] start;

  /** For each parameter and state of the fit, its variable here. */
  final int[] variableOf;

  final int firstControl;

  /** For the base year and each later one, the root of each output, or -1. */
  final int[][] outputs;

  /** What each output is, whether of the whole stock or of a fleet. */
  final List<String> outputNames;

  final int[] pastRecruits;

  /** The fleets, if there are several. Their outputs follow those of the whole stock. */
  final List<String> fleets;

  /** The output that limits apply to. */
  final int stockOutput;

  /** The roots of the last year's {@link YearBiology}, in a model that settles. */
  final int[] lastBiology;

  /**
   * The root of recruitment at equilibrium in a model that settles, or -1. Its SSB per recruit is
   * the last variable.
   */
  final int equilibrium;

  /** The root of the share of the catch that is reported, or -1 if all of it is. */
  final int reportedShare;

  final List<List<Draw>> draws = new ArrayList<>();
  final IdentityHashMap<Expr, Integer> rootOf = new IdentityHashMap<>();

  /** A state of a later year, with the roots that drawing it needs; the first is its mean. */
  record Draw(int variable, Distribution distribution, List<Integer> roots, boolean isRandom) {}

  private final List<Expr> inputs;

  /** The factors on the fleets' parts of Fbar, by step and fleet. They are the first inputs. */
  final List<Expr> efforts;

  private final List<Expr> roots = new ArrayList<>();
  private boolean askedForSelectivity;

  /**
   * Declares the model.
   *
   * @param settled whether covariates go at once to their long-run levels
   */
  FutureModel(Fit fit, AdviceSettings settings, Timeline timeline, boolean settled) {
    this(fit, settings, timeline, settled, Assumptions.NONE);
  }

  FutureModel(
      Fit fit, AdviceSettings settings, Timeline timeline, boolean settled, Assumptions assumed) {
    this(fit, settings, timeline, settled, assumed, Redeclaration.PLAIN);
  }

  FutureModel(
      Fit fit,
      AdviceSettings settings,
      Timeline timeline,
      boolean settled,
      Assumptions assumptions,
      Redeclaration how) {
    this.assumptions = assumptions;
    starting = new Start(fit, assumptions, this::root);
    this.timeline = timeline;
    this.fit = fit;
    this.settings = settings;
    count = timeline.step(timeline.last()) + 1;
    resampled = settings.resampled(fit);
    inputs = variables(0.2, 2 * count + (settled ? 1 : 0));
    fleets = Harvests.fleets(fit);
    efforts = variables(1, settled ? 0 : count * fleets.size());
    int later = timeline.last() + 1 - timeline.lastFitted();
    future = FutureData.of(fit, settings, later, settled, timeline.biologyOf());
    DeclaredModel model =
        how.declare(
            fit, future.data(), new ModelBuilder.Purpose(true, later, this, future.processes()));
    assembly = model;
    equilibrium =
        model
            .recruitment()
            .filter(option -> settled)
            .flatMap(option -> option.equilibrium(inputs.get(2 * count)))
            .map(this::root)
            .orElse(-1);
    layout =
        new Layout(
            model,
            List.of(),
            List.of(),
            Stream.of(how.inputs(), efforts, starting.inputs(), inputs)
                .flatMap(List::stream)
                .toList(),
            term -> Expr.of(0));
    start = layout.variables().starts();
    firstControl = start.length - inputs.size();
    Map<Name, Integer> indices = new HashMap<>();
    layout.names().forEach(name -> indices.put(name, indices.size()));
    variableOf = fit.layout.names().stream().mapToInt(name -> variableOf(name, indices)).toArray();
    Stream.generate(ArrayList<Draw>::new).limit(count + 1L).forEach(draws::add);
    model.declared().states.stream()
        .filter(state -> indices.containsKey(state.name()) && how.draws(state.name()))
        .forEach(state -> addDraw(state, requireNonNull(indices.get(state.name()))));
    Map<Key, Expr> reports = new HashMap<>();
    model
        .declared()
        .reports
        .forEach(report -> reports.putIfAbsent(report.name().key(), report.value()));
    ToIntFunction<Key> reported =
        key -> Optional.ofNullable(reports.get(key)).map(this::root).orElse(-1);

    stockOutput = OUTPUTS.indexOf(Harvests.stock(fit));
    List<Key> keys = outputKeys(fleets);
    outputNames = keys.stream().map(Key::name).toList();
    outputs =
        IntStream.rangeClosed(0, count)
            .mapToObj(
                step ->
                    keys.stream()
                        .map(key -> key.inYear(timeline.base() + step))
                        .mapToInt(reported)
                        .toArray())
            .toArray(int[][]::new);
    pastRecruits =
        resampled.stream()
            .map(year -> Key.of(Reported.RECRUITMENT).inYear(year))
            .mapToInt(reported)
            .toArray();
    lastBiology =
        settled
            ? YearBiology.of(model, timeline.last() + 1).stream().mapToInt(this::root).toArray()
            : new int[0];
    reportedShare =
        Harvests.reportedShare(model.declared().reportedShares, settings.averaging(fit))
            .map(this::root)
            .orElse(-1);
    recording = Recording.of(layout.variables(), roots);
    if (!settled) {
      Assuming.check(this, askedForSelectivity);
    }
  }

  private static List<Expr> variables(double start, int count) {
    return Stream.generate(() -> Expr.variable(start)).limit(count).toList();
  }

  private static List<Key> outputKeys(List<String> fleets) {
    return Stream.concat(
            OUTPUTS.stream().map(Key::of),
            fleets.stream()
                .flatMap(fleet -> FLEET_OUTPUTS.stream().map(name -> Key.of(name).in(fleet))))
        .toList();
  }

  /** A state of a year whose F is set may be gone, and then has no variable. */
  private int variableOf(Name name, Map<Name, Integer> indices) {
    Integer index = indices.remove(name);
    if (index == null && Objects.requireNonNullElse(name.key().year(), 0) <= timeline.base()) {
      throw new InputException(
          name.source(),
          name
              + " is gone when later years are added, so the model cannot be projected. The plugin"
              + " must declare the same past in a projection.");
    }
    return index == null ? -1 : index;
  }

  /** Puts the values of the fit's variables in their places here. */
  void setPast(Evaluator evaluator, double[] past) {
    for (int i = 0; i < variableOf.length; i++) {
      if (variableOf[i] >= 0) {
        evaluator.set(variableOf[i], past[i]);
      }
    }
  }

  boolean feelsCatch() {
    return fit.assembly().harvest().isPresent();
  }

  private void addDraw(Declarations.State state, int variable) {
    if (state.isDiffuse()) {
      throw new InputException(
          state.name().source(),
          state.name()
              + " is diffuse in a projected year, so it cannot be drawn. The plugin must give later"
              + " years a distribution.");
    }
    List<Integer> needed = new ArrayList<>(List.of(root(state.distribution().mean())));
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      state
          .distribution()
          .draw(
              random,
              expression -> {
                if (!needed.contains(root(expression))) {
                  needed.add(root(expression));
                }
                return expression.start();
              });
    }
    draws
        .get(
            Math.max(
                step(timeline.lastFitted()) + 1,
                step(Objects.requireNonNullElse(state.name().key().year(), 0))))
        .add(
            new Draw(
                variable,
                state.distribution(),
                needed,
                assumptions.uncertainty().drawsFuture(state, assembly)));
  }

  private int root(Expr expression) {
    return rootOf.computeIfAbsent(
        expression,
        key -> {
          roots.add(key);
          return roots.size() - 1;
        });
  }

  private int step(int year) {
    return timeline.step(year);
  }

  @Override
  public Optional<Expr> fbar(int year) {
    return step(year) > 0 ? Optional.of(inputs.get(step(year) - 1)) : Optional.empty();
  }

  @Override
  public List<Integer> selectivityYears() {
    askedForSelectivity = true;
    return settings.selectivity() == AdviceSettings.Selectivity.AVERAGE
        ? settings.fishery(fit)
        : List.of();
  }

  @Override
  public Optional<Expr> logRecruits(int year) {
    Double given = assumptions.recruits().get(year);
    if (given != null && year > timeline.lastFitted()) {
      return Optional.of(Expr.of(Math.log(given)));
    }
    return year > timeline.lastFitted() && !resampled.isEmpty()
        ? Optional.of(inputs.get(count + step(year) - 1))
        : Optional.empty();
  }

  @Override
  public Expr logNumbers(int year, int age, Expr declared) {
    return starting.adjust(year, age, declared);
  }

  @Override
  public Expr logBiomass(int year, Expr declared) {
    return starting.adjust(year, null, declared);
  }

  @Override
  public Expr effort(Fleet fleet, int year) {
    return efforts.isEmpty()
        ? Expr.of(1)
        : efforts.get((step(year) - 1) * fleets.size() + fleets.indexOf(fleet.name()));
  }
}
