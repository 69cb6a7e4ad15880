package hybrid.plugins.errors;

import hybrid.api.data.Span;
import hybrid.api.math.Expr;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Grouping;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The correlation of a year's errors between ages. */
@FunctionalInterface
interface AgeCorrelation {
  /** The forms that a spec can choose. */
  enum Form {
    INDEPENDENT,
    AR1,
    AR_BY_AGE,
    UNSTRUCTURED
  }

  String MEANING = "How a year's errors are correlated over ages.";
  String PAIRS =
      "With \"ar-by-age\", the pairs of neighbouring ages that share a rho, each named by its"
          + " younger age; all by default.";
  String EQUATION =
      """
      The setting `correlation` says how the errors at two ages i < j are correlated within a
      year. Under "ar1" their correlation is rho^(j-i), where `rho` is a parameter. Under
      "ar-by-age" it is the product rho[i] rho[i+1] ... rho[j-1], where each rho lies between
      0 and 1 and links an age to the next. Under "unstructured" it is the correlation that
      the covariance matrix L L' has, where the triangular matrix L has ones on its diagonal
      and the parameters `cholesky[j,i]` under it.
      """;

  Expr between(int younger, int older);

  /** Returns whether an error depends on the younger ages' only through the nearest of them. */
  default boolean isMarkov() {
    return false;
  }

  /** Returns the correlation of two different ages in either order. */
  default Expr of(int age, int other) {
    return between(Math.min(age, other), Math.max(age, other));
  }

  /** Declares the parameters of a form, over some ages in rising order. */
  static AgeCorrelation declare(
      Form form,
      @Nullable Grouping pairAges,
      List<Integer> ages,
      Model model,
      Parameters parameters) {
    if (pairAges != null && form != Form.AR_BY_AGE) {
      throw model.refuse(
          "pairAges",
          "this groups the correlations of \"ar-by-age\". Add \"correlation\": \"ar-by-age\", or"
              + " remove it.");
    }
    return switch (ages.size() < 2 ? Form.INDEPENDENT : form) {
      case INDEPENDENT -> (Markov) (younger, older) -> Expr.of(0);
      case AR1 -> {
        Expr rho = parameters.correlation("rho", 0.4);
        yield (Markov) (younger, older) -> rho.pow(older - younger);
      }
      case AR_BY_AGE ->
          byPair(Objects.requireNonNullElse(pairAges, Grouping.all()), ages, parameters);
      case UNSTRUCTURED -> unstructured(ages, parameters);
    };
  }

  private static Markov byPair(Grouping pairAges, List<Integer> ages, Parameters parameters) {
    Span pairs = new Span(ages.get(0), ages.get(ages.size() - 1) - 1);
    Map<String, Expr> byGroup = new HashMap<>();
    pairAges.share(
        pairs,
        label ->
            byGroup.computeIfAbsent(
                label, key -> parameters.proportion(Key.of("rho").in(key), 0.5)));
    // A sum of fleets may ask for ages at which this fleet has no values.
    IntFunction<Expr> rho =
        age ->
            pairAges.covers(age)
                ? byGroup.getOrDefault(pairAges.label(age), Expr.of(0))
                : Expr.of(0);
    return (younger, older) ->
        IntStream.range(younger, older).mapToObj(rho).reduce(Expr.of(1), Expr::times);
  }

  private static AgeCorrelation unstructured(List<Integer> ages, Parameters parameters) {
    Map<Integer, List<Expr>> rows = new HashMap<>();
    for (int age : ages) {
      List<Expr> row = new ArrayList<>();
      for (int younger : ages.subList(0, ages.indexOf(age))) {
        row.add(parameters.real(Key.of("cholesky").in(age + "," + younger), 0));
      }
      row.add(Expr.of(1));
      Expr length = Expr.sum(row.stream().map(Expr::squared).toList()).sqrt();
      rows.put(age, row.stream().map(each -> each.dividedBy(length)).toList());
    }
    return (younger, older) -> {
      List<Expr> shorter = rows.get(younger);
      List<Expr> longer = rows.get(older);
      return shorter == null || longer == null ? Expr.of(0) : ErrorChain.dot(shorter, longer);
    };
  }

  /** A correlation that is the product of those of the neighbouring pairs between two ages. */
  @FunctionalInterface
  interface Markov extends AgeCorrelation {
    @Override
    default boolean isMarkov() {
      return true;
    }
  }
}
