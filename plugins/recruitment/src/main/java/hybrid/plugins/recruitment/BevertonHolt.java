package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Beverton and Holt's (1957) curve. */
@Extension
@Option(
    type = "beverton-holt",
    summary = "Recruitment rises with the parents' SSB towards a ceiling.",
    equation =
        """
        log R[y] = a + log S - log(1 + b S) + e,  e ~ Normal(0, sd)

        Here `a` is a parameter and not an age: it is the log of the recruits per unit of SSB in
        a very small stock. The positive parameter `b` is the strength of density dependence,
        and recruitment rises towards exp(a) / b. The deviation e is each year's departure from
        that expectation, and its standard deviation is the parameter `sd`. The first year is
        diffuse.

        S is the SSB of the parents. It is that of year y minus the model's first age, or minus
        the population's `recruitmentLag` if that is given. Recruits that were spawned before
        the model begins take the first year's SSB. If recruits enter at age 0 in the year of
        their spawning, S leaves that age out.\
        """)
final class BevertonHolt extends StockRecruitCurve {
  @Inject
  BevertonHolt(
      StockRecruitCurve.Settings settings, Model model, Parameters parameters, StockData data) {
    super(settings, model, parameters, data);
  }

  @Override
  Expr loss(Expr x) {
    return x.plus(1).log();
  }

  @Override
  Expr inverseLoss(Expr loss) {
    return loss.exp().minus(1);
  }
}
