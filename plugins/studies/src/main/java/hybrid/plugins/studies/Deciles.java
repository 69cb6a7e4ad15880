package hybrid.plugins.studies;

import hybrid.api.math.Normal;
import hybrid.api.settings.Option;
import hybrid.api.study.Metric;
import hybrid.api.study.Trial;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** The decile histogram of Perretti et al. (2017). */
@Extension
@Option(
    type = "deciles",
    summary = "How often the truth falls in each tenth of the estimate's lognormal distribution.",
    equation =
        """
        p = Phi(log(truth / estimate) / se)

        The estimate is an assessment's value for its own last year, se is the standard error of
        its log, and the truth is the operating model's value. The results `decile01` to
        `decile10` are the shares of p that fall in each tenth of the range from 0 to 1. Each is
        0.1 if the estimates are unbiased and their standard errors are right.\
        """)
final class Deciles implements Metric {
  @Override
  public Map<String, Double> score(Trial trial) {
    return IntStream.rangeClosed(1, 10)
        .boxed()
        .collect(
            Collectors.toMap(
                decile -> (decile < 10 ? "decile0" : "decile") + decile,
                decile ->
                    trial.mean(
                        each ->
                            Double.isNaN(each.score())
                                ? Double.NaN
                                : Math.min(10, 1 + (int) (10 * Normal.standardCdf(each.score())))
                                        == decile
                                    ? 1
                                    : 0)));
  }
}
