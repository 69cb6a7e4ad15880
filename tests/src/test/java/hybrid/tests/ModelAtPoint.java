package hybrid.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.api.data.IndexValue;
import hybrid.api.data.Quantity;
import hybrid.api.math.Expr;
import hybrid.core.internal.graph.Assignment;
import hybrid.core.internal.model.Declarations;
import hybrid.core.internal.model.DeclaredModel;
import hybrid.core.internal.model.ModelBuilder;
import hybrid.core.internal.spec.Spec;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A model at arbitrary values of its parameters and states, for comparing with closed forms. */
public final class ModelAtPoint {
  public final DeclaredModel model;
  private final Assignment values = new Assignment();
  private final Map<String, Expr> named = new HashMap<>();

  public ModelAtPoint(String overrides) {
    this(Fixtures.spec(overrides));
  }

  public ModelAtPoint(Spec spec) {
    this(spec, Fixtures.data(spec));
  }

  public ModelAtPoint(Spec spec, DataSet data) {
    model = ModelBuilder.assemble(Fixtures.CATALOG, spec, data, ModelBuilder.Purpose.FIT);
    Random random = new Random(5);
    Stream.concat(
            model.declared().parameters.stream().map(Declarations.Parameter::working),
            model.declared().states.stream().map(Declarations.State::value))
        .filter(variable -> !variable.isConstant())
        .forEach(variable -> values.set(variable, variable.start() + 0.2 * random.nextGaussian()));
    model.declared().parameters.forEach(each -> named.put(each.name().toString(), each.natural()));
    model.declared().states.forEach(each -> named.put(each.name().toString(), each.value()));
    model.declared().reports.forEach(each -> named.put(each.name().toString(), each.value()));
  }

  /** Returns a parameter, a state or a reported quantity by its full name. */
  public double get(String name) {
    assertThat(named).containsKey(name);
    return values.of(named.get(name));
  }

  public double at(String quantity, int age, int year) {
    return get("population." + quantity + "[" + age + "," + year + "]");
  }

  public double table(Quantity quantity, int age, int year) {
    return model.data().table(quantity).get(year, age);
  }

  public double survivors(int age, int year, double timing) {
    return at("N", age, year) * Math.exp(-timing * (at("F", age, year) + at("M", age, year)));
  }

  public double caught(int age, int year) {
    return (at("N", age, year) - survivors(age, year, 1))
        * at("F", age, year)
        / (at("F", age, year) + at("M", age, year));
  }

  public double[] index(String survey, int year) {
    return model.data().surveys().stream()
        .filter(each -> each.name().equals(survey))
        .flatMap(each -> each.byYear().get(year).stream())
        .mapToDouble(IndexValue::value)
        .toArray();
  }

  /**
   * Asserts the joint log density of the states and observations whose "source[...year]" matches a
   * pattern.
   */
  public void assertDensity(String pattern, double expected) {
    double[] terms =
        model.declared().sequence.stream()
            .filter(
                term ->
                    (term instanceof Declarations.Observed observed
                            ? observed.source() + "[" + observed.cell().year() + "]"
                            : ((Declarations.State) term).name().toString())
                        .matches(pattern))
            .mapToDouble(term -> values.of(term.logDensity()))
            .toArray();
    assertThat(terms).isNotEmpty();
    assertClose(Arrays.stream(terms).sum(), expected);
  }

  public static void assertClose(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }

  public static double[] over(int first, int last, IntToDoubleFunction value) {
    return IntStream.rangeClosed(first, last).mapToDouble(value).toArray();
  }

  public static double normal(double error, double sd) {
    return new org.apache.commons.math3.distribution.NormalDistribution(0, sd).logDensity(error);
  }

  public static double cdf(double score) {
    return new org.apache.commons.math3.distribution.NormalDistribution()
        .cumulativeProbability(score);
  }

  /** The log density of errors with a dense covariance. */
  public static double dense(double[] errors, ToDoubleBiFunction<Integer, Integer> covariance) {
    int n = errors.length;
    DMatrixRMaj matrix = new DMatrixRMaj(n, n);
    IntStream.range(0, n * n).forEach(k -> matrix.set(k, covariance.applyAsDouble(k / n, k % n)));
    DMatrixRMaj solved = new DMatrixRMaj(n, 1);
    CommonOps_DDRM.solve(matrix, DMatrixRMaj.wrap(n, 1, errors), solved);
    return -0.5
        * (n * Math.log(2 * Math.PI)
            + Math.log(CommonOps_DDRM.det(matrix))
            + CommonOps_DDRM.dot(solved, DMatrixRMaj.wrap(n, 1, errors)));
  }

  public static double multinomial(int size, double[] observed, double[] predicted) {
    double[] counts =
        Arrays.stream(observed).map(value -> size * value / StatUtils.sum(observed)).toArray();
    return org.apache.commons.math3.special.Gamma.logGamma(size + 1)
        + StatUtils.sum(
            over(
                0,
                counts.length - 1,
                i ->
                    counts[i] * Math.log(predicted[i] / StatUtils.sum(predicted))
                        - org.apache.commons.math3.special.Gamma.logGamma(counts[i] + 1)));
  }

  public double of(Expr expression) {
    return values.of(expression);
  }
}
