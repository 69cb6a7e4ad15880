package hybrid.core.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.math.Binomial;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * One harness for every operation and density: first, second and third derivatives against
 * differences.
 */
class DerivativesTest {
  private static final double STEP = 1e-5;

  static Stream<Arguments> functions() {
    Map<String, BinaryOperator<Expr>> all =
        new TreeMap<>(
            Map.of(
                "plus",
                Expr::plus,
                "minus",
                Expr::minus,
                "times",
                Expr::times,
                "dividedBy",
                Expr::dividedBy,
                "pow",
                Expr::pow,
                "logAddExp",
                Expr::logAddExp,
                "sum",
                (a, b) -> Expr.sum(List.of(a, b, a))));
    Map.<String, UnaryOperator<Expr>>ofEntries(
            Map.entry("exp", Expr::exp),
            Map.entry("log", Expr::log),
            Map.entry("sqrt", Expr::sqrt),
            Map.entry("tanh", Expr::tanh),
            Map.entry("sin", Expr::sin),
            Map.entry("cos", Expr::cos),
            Map.entry("logistic", Expr::logistic),
            Map.entry("log1pExp", Expr::log1pExp),
            Map.entry("log1mExpNeg", Expr::log1mExpNeg),
            Map.entry("abs", x -> x.negated().abs()),
            Map.entry("logPhi", Expr::logPhi),
            Map.entry("logPhi far out", x -> x.minus(30).logPhi()),
            Map.entry("logGamma", Expr::logGamma),
            Map.entry("negated", Expr::negated),
            Map.entry("complement", Expr::complement),
            Map.entry("squared", Expr::squared),
            Map.entry("whole power", x -> x.pow(-3)))
        .forEach((name, function) -> all.put(name, (a, b) -> function.apply(a.times(b).plus(a))));
    all.put("logRisingFactorial", Expr::logRisingFactorial);
    all.put("logRisingFactorial, large", (a, b) -> a.times(1e6).logRisingFactorial(b));
    all.put("min", Expr::min);
    all.put("max", Expr::max);
    all.put("ifPositive", (a, b) -> a.ifPositive(a.times(b).exp(), b.sin()));
    all.put("ifPositive, otherwise", (a, b) -> a.minus(b).ifPositive(b.sin(), a.times(b).exp()));
    // The factor moves x to either side of the mean. At 1.3 - 0.3, a shape is a whole number.
    for (double side : new double[] {0.5, 0.99, 1.01, 1.6}) {
      for (double size : new double[] {0.2, 1, 30}) {
        String at = side == 0.5 && size == 1 ? "" : " at " + side + " with shapes of " + size;
        all.put(
            "incompleteBeta" + at,
            (a, b) ->
                a.times(b)
                    .times(0.45 * side)
                    .incompleteBeta(a.times(size), b.minus(0.3).times(size)));
        all.put(
            "incompleteGamma" + at,
            (a, b) ->
                a.times(b)
                    .times(side * (size + 1) / 0.91)
                    .incompleteGamma(b.minus(0.3).times(size)));
      }
    }
    all.put("normal", (a, b) -> Normal.of(a, b).logDensity(a.times(b)));
    all.put("normal cdf", (a, b) -> Normal.of(a, b).logCdf(Expr.of(0.2)));
    all.put("conditional normal", (a, b) -> Normal.of(a, b).given(a, b.logistic()).logDensity(b));
    all.put("binomial", (a, b) -> Binomial.ofLogit(b.plus(9), a).logDensity(a.plus(2)));
    return all.entrySet().stream().map(entry -> Arguments.of(entry.getKey(), entry.getValue()));
  }

  @Test
  void coversEveryOperation() {
    List<String> covered = functions().map(each -> (String) each.get()[0]).toList();
    assertThat(
            Arrays.stream(Expr.class.getDeclaredMethods())
                .filter(
                    method ->
                        java.lang.reflect.Modifier.isPublic(method.getModifiers())
                            && method.getReturnType() == Expr.class)
                .map(Method::getName)
                .filter(name -> !covered.contains(name)))
        .containsOnly("of", "variable");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("functions")
  void matchesDifferencesToThirdOrder(String name, BinaryOperator<Expr> function) {
    BinaryOperator<Expr> mixed = (a, b) -> function.apply(a, b).times(a.plus(b).sin());
    List<Expr> x = List.of(Expr.variable(0.7), Expr.variable(1.3));
    Derivatives d =
        new Derivatives(
            Recording.of(
                new Variables(List.of(), x, List.of()), List.of(mixed.apply(x.get(0), x.get(1)))),
            0,
            2);
    double[] at = evaluate(d, 0, 0);
    assertThat(at[d.value])
        .isCloseTo(mixed.apply(Expr.of(0.7), Expr.of(1.3)).start(), within(1e-11));
    assertThat(d.hessian).hasSize(3);
    for (int i = 0; i < 2; i++) {
      assertSlope(d, at[d.gradient[i]], d.value, i);
      for (int k = 0; k < 3; k++) {
        assertSlope(d, d.hessianFactor[k] * at[d.hessian[k]], d.gradient[d.rows[k]], d.columns[k]);
        double[] adjoints = new double[d.program.size()];
        adjoints[d.hessian[k]] = 1;
        d.program.reverse(at, adjoints, Derivatives.HESSIAN, 0);
        assertSlope(d, adjoints[1 + i], d.hessian[k], i);
      }
    }
  }

  private static void assertSlope(Derivatives d, double exact, int slot, int variable) {
    double slope =
        (evaluate(d, variable, STEP)[slot] - evaluate(d, variable, -STEP)[slot]) / (2 * STEP);
    assertThat(exact).isCloseTo(slope, within(2e-6 * (1 + Math.abs(slope))));
  }

  private static double[] evaluate(Derivatives d, int variable, double step) {
    double[] point = {0.7, 1.3};
    point[variable] += step;
    double[] values = d.program.newValues(point);
    d.program.forward(values, 0, Derivatives.HESSIAN);
    return values;
  }
}
