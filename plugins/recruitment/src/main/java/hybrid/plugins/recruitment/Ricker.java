package hybrid.plugins.recruitment;

import hybrid.api.data.StockData;
import hybrid.api.math.Expr;
import hybrid.api.model.Model;
import hybrid.api.model.Parameters;
import hybrid.api.settings.Option;
import jakarta.inject.Inject;
import org.pf4j.Extension;

/** Ricker's (1954) curve. */
@Extension
@Option(
    type = "ricker",
    summary = "Recruitment rises with the parents' SSB, peaks, and falls.",
    equation =
        """
        log R[y] = a + log S - b S + e,  e ~ N(0, sd),  b > 0. The first year is diffuse.
        S is the SSB of year y minus the first age (or the population's recruitmentLag),
          or of the first year if that is earlier.\
        """)
final class Ricker extends StockRecruitCurve {
  @Inject
  Ricker(StockRecruitCurve.Settings settings, Model model, Parameters parameters, StockData data) {
    super(settings, model, parameters, data);
  }

  @Override
  Expr loss(Expr x) {
    return x;
  }

  @Override
  Expr inverseLoss(Expr loss) {
    return loss;
  }
}
