package hybrid.plugins.survey;

import static java.util.Objects.requireNonNull;

import hybrid.api.data.Span;
import hybrid.api.data.Survey;
import hybrid.api.math.Diffuse;
import hybrid.api.math.Distribution;
import hybrid.api.math.Expr;
import hybrid.api.math.Normal;
import hybrid.api.model.Key;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Each spawning component's share of the SSB, from the first year in which any is surveyed. */
final class ComponentShares {
  /**
   * One component, with its own view of the model.
   *
   * @param typical the usual size of its index, summed over periods
   */
  record Member(Survey survey, double typical, Model model, Parameters parameters) {}

  private final Map<List<Object>, Expr> logShares = new HashMap<>();
  private final Set<Expr> levels = Collections.newSetFromMap(new IdentityHashMap<>());

  ComponentShares(List<Member> members, int lastYear) {
    Member reference = members.get(0);
    List<Member> walking = members.subList(1, members.size());
    int firstYear =
        members.stream().mapToInt(each -> each.survey().years().get(0)).min().orElseThrow();
    List<Expr> sds =
        walking.stream().map(each -> each.parameters().positive("shareSd", 0.4)).toList();
    Expr rho =
        walking.size() > 1 ? reference.parameters().correlation("shareRho", 0.1) : Expr.of(0);
    if (walking.isEmpty()) {
      reference.model().note("it is the only spawning component, so it follows the whole SSB");
    }
    List<Expr> before = List.of();
    for (int year : new Span(firstYear, lastYear)) {
      List<Expr> ratios = new ArrayList<>();
      Expr scores = Expr.of(0);
      for (int k = 0; k < walking.size(); k++) {
        Member member = walking.get(k);
        Distribution step =
            year == firstYear
                ? Diffuse.flat()
                : givenOthers(Normal.of(before.get(k), sds.get(k)), rho, k, scores);
        ratios.add(
            member
                .model()
                .state(
                    Key.of("logShareRatio").inYear(year),
                    step,
                    Math.log(member.typical() / reference.typical())));
        if (year > firstYear) {
          scores = scores.plus(ratios.get(k).minus(before.get(k)).dividedBy(sds.get(k)));
        }
      }
      share(members, year, Stream.concat(Stream.of(Expr.of(0)), ratios.stream()).toList());
      before = ratios;
    }
  }

  /**
   * Conditions on some others, all equally correlated, of which only the sum of the scores matters.
   */
  private static Normal givenOthers(Normal step, Expr rho, int others, Expr scores) {
    if (others == 0) {
      return step;
    }
    Expr slope = rho.dividedBy(rho.times(others - 1).plus(1));
    return step.given(slope.times(scores), slope.times(rho).times(others).complement());
  }

  private void share(List<Member> members, int year, List<Expr> ratios) {
    Expr logSum = ratios.stream().reduce(Expr::logAddExp).orElseThrow();
    for (int k = 0; k < members.size(); k++) {
      Member member = members.get(k);
      Expr logShare = ratios.get(k).minus(logSum);
      logShares.put(List.of(member.survey().name(), year), logShare);
      if (members.size() > 1) {
        member
            .model()
            .reportProportion(
                Key.of("spawningShare").in(member.survey().name()).inYear(year), logShare.exp());
      }
    }
  }

  Expr logShare(String survey, int year) {
    return requireNonNull(logShares.get(List.of(survey, year)));
  }

  /** Warns of a second free q, which differs from a change in the mean share only slightly. */
  void checkLevel(Expr q, boolean known, Model model) {
    if (!known && levels.add(q) && levels.size() > 1) {
      model.warn(
          "its q is estimated apart from the other spawning components', and the data can hardly"
              + " tell that from its share. Tie the components' q with \"sameAs\"");
    }
  }
}
