package hybrid.tests.options;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.junit.jupiter.api.Test;

class Ar1RecruitmentTest {
  @Test
  void isStationary() {
    ModelAtPoint p = new ModelAtPoint("'recruitment': {'type': 'ar1'}");
    p.assertDensity(
        "population.logN.2,.*",
        ModelAtPoint.dense(
            ModelAtPoint.over(
                1985, 2024, year -> Math.log(p.at("N", 2, year)) - p.get("recruitment.mean")),
            (i, j) ->
                Math.pow(p.get("recruitment.sd"), 2)
                    * Math.pow(p.get("recruitment.phi"), Math.abs(i - j))));
  }

  @Test
  void recoversTheTruth() {
    Fixtures.assertRecovers("", Map.of("recruitment.phi", 0.7, "recruitment.sd", 0.6));
  }

  @Test
  void aDiffuseStartAddsNoDensityInTheFirstYearOnly() {
    ModelAtPoint p =
        new ModelAtPoint(Fixtures.SHORT + ", 'recruitment': {'type': 'ar1', 'start': 'diffuse'}");
    double mean = p.get("recruitment.mean");
    double phi = p.get("recruitment.phi");
    p.assertDensity("population.logN.2,2006.", 0);
    p.assertDensity(
        "population.logN.2,2007.",
        ModelAtPoint.normal(
            Math.log(p.at("N", 2, 2007)) - mean - phi * (Math.log(p.at("N", 2, 2006)) - mean),
            p.get("recruitment.sd") * Math.sqrt(1 - phi * phi)));
  }
}
