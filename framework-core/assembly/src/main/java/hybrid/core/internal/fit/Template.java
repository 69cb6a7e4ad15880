package hybrid.core.internal.fit;

import hybrid.api.data.DataSet;
import hybrid.api.data.InputException;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.core.internal.engine.Objective;
import hybrid.core.internal.graph.Evaluator;
import hybrid.core.internal.graph.Recording;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.model.Name;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A compiled model that may also serve other data with the same gaps, zeros and biology. Threads
 * share it, so nothing records its expressions once it is made.
 *
 * <p>Whether it serves is tested by declaring the model again on jittered data. The arithmetic must
 * be the same, and each observation must be one value of the data, its log, or unchanged.
 */
public final class Template {
  /** An observation that is a value of the data, or its log. */
  private record Input(int variable, int value, boolean isLog) {
    double of(double[] values) {
      return isLog ? Math.log(values[value]) : values[value];
    }
  }

  public final Fitter.Compiled compiled;
  final List<Name> names;
  private final double[] starts;
  private final Map<Key, Integer> roots = new HashMap<>();
  private final Recording reports;
  private final @Nullable List<Input> inputs;

  /** Compiles a model, and tests whether it serves other data if it is to be shared. */
  Template(DeclaredModel assembly, @Nullable Objective related, boolean shared) {
    compiled = Fitter.compile(assembly, related);
    names = compiled.layout().names();
    starts = compiled.layout().variables().starts();
    List<Declarations.Report> series = series(assembly);
    IntStream.range(0, series.size())
        .forEach(k -> roots.putIfAbsent(series.get(k).name().key(), k));
    reports = record(compiled.layout());
    inputs = shared ? findInputs(assembly) : null;
  }

  private static List<Declarations.Report> series(DeclaredModel assembly) {
    return assembly.declared().reports.stream()
        .filter(report -> Estimate.isSeries(report.name().key()))
        .toList();
  }

  /** Records the series, and after them the quantities that no valid fit has positive. */
  private static Recording record(Layout layout) {
    List<Expr> expressions = new ArrayList<>();
    series(layout.assembly).forEach(report -> expressions.add(report.value()));
    expressions.addAll(layout.assembly.declared().rejections.keySet());
    return Recording.of(layout.variables(), expressions);
  }

  private @Nullable List<Input> findInputs(DeclaredModel assembly) {
    Random random = new Random(1);
    DataSet jittered =
        ObservedValues.map(
            assembly.data().raw(), value -> value * (1 + 0.01 * random.nextDouble()));
    Fitter.Compiled other;
    try {
      other =
          Fitter.compile(
              ModelBuilder.assemble(
                  assembly.catalog(), assembly.spec(), jittered, ModelBuilder.Purpose.REFIT),
              compiled.objective());
    } catch (InputException e) {
      // The values are bound to each other in some way, so they cannot be replaced one by one.
      return null;
    }
    if (!other.objective().equals(compiled.objective())
        || !record(other.layout()).sameAs(reports)) {
      return null;
    }
    double[] own = ObservedValues.of(assembly.data().raw());
    double[] values = ObservedValues.of(jittered);
    Map<Double, Integer> plain = new HashMap<>();
    Map<Double, Integer> logs = new HashMap<>();
    for (int k = 0; k < values.length; k++) {
      plain.put(values[k], k);
      logs.put(Math.log(values[k]), k);
    }
    double[] moved = other.layout().variables().starts();
    List<Input> found = new ArrayList<>();
    for (int i = names.size(); i < starts.length - compiled.layout().dropped.size(); i++) {
      if (Double.compare(moved[i], starts[i]) != 0) {
        Integer k = logs.getOrDefault(moved[i], plain.get(moved[i]));
        Input input = k == null ? null : new Input(i, k, logs.containsKey(moved[i]));
        if (input == null || input.of(own) != starts[i]) {
          return null;
        }
        found.add(input);
      }
    }
    return found;
  }

  /** Returns whether it was found to serve other data. */
  public boolean isShared() {
    return inputs != null;
  }

  /**
   * Returns the values to search from: earlier estimates, and the means of new states. In a shared
   * model, any other is NaN, since the plugins' starts belong to another replicate's data.
   */
  double[] start(DataSet data, Map<Name, Double> earlier) {
    double[] values = starts.clone();
    if (inputs != null) {
      double[] observed = ObservedValues.of(data);
      inputs.forEach(input -> values[input.variable] = input.of(observed));
    }
    double[] open = values.clone();
    for (int i = 0; i < names.size(); i++) {
      open[i] = earlier.getOrDefault(names.get(i), Double.NaN);
      values[i] = Double.isNaN(open[i]) ? values[i] : open[i];
    }
    compiled.layout().atMeans(open, earlier);
    boolean whole = Arrays.stream(open, 0, names.size()).allMatch(Double::isFinite);
    return whole || isShared() ? open : compiled.layout().atMeans(values, earlier);
  }

  Evaluator evaluate(double[] values) {
    return new Evaluator(reports).at(values);
  }

  double value(Evaluator evaluator, String quantity, int year) {
    Integer root = roots.get(Key.of(quantity).inYear(year));
    return root == null ? Double.NaN : evaluator.value(root);
  }

  /** Returns whether an option rejects these estimates. */
  boolean rejects(double[] values) {
    int count = compiled.layout().assembly.declared().rejections.size();
    if (count == 0) {
      return false;
    }
    Evaluator evaluator = evaluate(values);
    return IntStream.range(reports.size() - count, reports.size())
        .anyMatch(k -> evaluator.value(k) > 0);
  }
}
