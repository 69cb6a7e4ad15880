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
        log R[y] = a + log S - log(1 + b S) + e,  e ~ N(0, sd),  b > 0. The first year is diffuse.
        S is as for ricker. With age-0 recruits, S leaves that age out.\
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
