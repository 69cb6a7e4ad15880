package hybrid.plugins.survey;

import hybrid.api.math.Ar1;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Model;
import hybrid.api.model.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * One year's observations, with AR(1) errors over ages. A censored value cannot be conditioned on,
 * so the positive values form the chain, and each zero follows, given its nearest positive
 * neighbours. That is exact unless two zeros are adjacent, which are then taken as independent
 * given those neighbours.
 */
final class CorrelatedErrors {
  private record Zero(int age, Observation observation, Normal marginal) {}

  private final Model model;
  private final Expr rho;
  private final Ar1 chain;
  private final NavigableMap<Integer, Expr> scores = new TreeMap<>();
  private final List<Zero> zeros = new ArrayList<>();

  CorrelatedErrors(Model model, Expr rho) {
    this.model = model;
    this.rho = rho;
    chain = new Ar1(rho);
  }

  void observe(int age, Observation observation, Normal marginal) {
    if (rho.isConstant() && rho.start() == 0) {
      model.observe(observation, marginal);
    } else if (observation.isCensored()) {
      zeros.add(new Zero(age, observation, marginal));
    } else {
      Expr value =
          chain.next(age, marginal.mean(), marginal.sd(), next -> model.observe(observation, next));
      scores.put(age, value.minus(marginal.mean()).dividedBy(marginal.sd()));
    }
  }

  void finish() {
    for (Zero zero : zeros) {
      Map.Entry<Integer, Expr> below = scores.lowerEntry(zero.age());
      Map.Entry<Integer, Expr> above = scores.higherEntry(zero.age());
      Expr left = below == null ? Expr.of(0) : rho.pow(zero.age() - below.getKey());
      Expr right = above == null ? Expr.of(0) : rho.pow(above.getKey() - zero.age());
      Expr across = left.times(right).squared().complement();
      Expr shift =
          left.times(right.squared().complement())
              .times(below == null ? left : below.getValue())
              .plus(
                  right
                      .times(left.squared().complement())
                      .times(above == null ? right : above.getValue()))
              .dividedBy(across);
      model.observe(
          zero.observation(),
          zero.marginal()
              .given(
                  shift,
                  left.squared()
                      .complement()
                      .times(right.squared().complement())
                      .dividedBy(across)));
      if (zeros.stream().anyMatch(other -> other.age() == zero.age() + 1)) {
        model.note(
            "censored zeros at adjacent ages are taken as independent, given the positive values"
                + " beside them");
      }
    }
  }
}
