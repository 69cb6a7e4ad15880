package hybrid.tests.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import hybrid.api.data.DataSet;
import hybrid.core.internal.fit.Estimate;
import hybrid.core.internal.fit.Fit;
import hybrid.core.internal.fit.Warnings;
import hybrid.core.internal.simulation.Source;
import hybrid.core.internal.spec.Inheritance;
import hybrid.core.internal.spec.Spec;
import hybrid.tests.Fixtures;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Fits that end at a limit, and what they say. */
class BoundaryTest {
  private static Spec light(String overrides) {
    Path file = Fixtures.ROOT.resolve("tests/src/test/resources/lightly-fished/spec.json");
    return new Spec(Inheritance.merge(Inheritance.read(file), Fixtures.json(overrides)));
  }

  @Test
  void aKnifeEdgeConvergesAndEqualsTheFitWithAStep() {
    Spec spec = Fixtures.spec(Fixtures.SHORT, "'fishing': {'type': 'logistic'}");
    Source source =
        Source.of(
            spec.withFixed("fishing.b", 30)
                .withFixed("fishing.a50", 2.05)
                .withFixed("fishing.sd", 0.15)
                .withFixed("recruitment.sd", 0.3),
            Fixtures.data(spec),
            false,
            Fixtures.CONTEXT.fitter());
    Random random = new Random(1);
    int steps = 0;
    for (int replicate = 0; replicate < 6; replicate++) {
      DataSet data = source.draw(true, random).data();
      Fit fit = Fixtures.fit(spec, data);
      if (Fixtures.parameter(fit, "fishing.b").is("status", "at boundary")) {
        steps++;
        assertThat(Warnings.of(fit))
            .anyMatch(
                text ->
                    text.startsWith("fishing.b ran to infinity") && text.endsWith("knife edge."));
        Estimate found = fit.series("ssb", 2024).orElseThrow();
        // A step has a local optimum between each two ages, so this fit starts at the true one.
        Spec steep =
            Fixtures.spec(
                Fixtures.SHORT,
                "'fishing': {'type': 'logistic'}, 'parameters': {'fishing.b': {'fixed': 25},"
                    + " 'fishing.a50': {'start': 2.05}}");
        Estimate step = Fixtures.fit(steep, data).series("ssb", 2024).orElseThrow();
        assertThat(found.value()).isCloseTo(step.value(), withinPercentage(0.1));
        assertThat(found.logSe()).isCloseTo(step.logSe(), withinPercentage(1));
      }
    }
    assertThat(steps).isPositive();
  }

  @Test
  void aWideIntervalNamesItsCause() {
    assertThat(Warnings.of(Fixtures.fit(light("'naturalMortality': {'value': 'estimate'}"))))
        .anyMatch(
            text ->
                text.contains("do not tell the stock's size")
                    && text.contains("orders of magnitude")
                    && text.contains("naturalMortality.value"))
        .noneMatch(text -> text.contains("neighbouring"));
    assertThat(Warnings.of(Fixtures.fit(light("")))).noneMatch(text -> text.contains("size"));
  }

  @Test
  void aStockWithoutABoundIsNeverConverged() {
    // This M exceeds the total mortality that the ages show, which leaves no room for F.
    for (String model :
        new String[] {
          "",
          "'surveys': {'trawl': {'qAges': 'all'}}",
          "'fishing': {'type': 'logistic'}",
          "'fishing': {'type': 'ar1-ar1', 'ages': 'all'}"
        }) {
      Spec spec =
          new Spec(
              Inheritance.merge(
                  light("'naturalMortality': {'value': 0.6}").json(), Fixtures.json(model)));
      Fit fit = Fixtures.CONTEXT.fitter().fit(spec, Fixtures.data(spec));
      assertThat(fit.converged()).as(model).isFalse();
      assertThat(Warnings.of(fit))
          .as(model)
          .singleElement()
          .asString()
          .contains("size has no bound", "catchability")
          .doesNotContain("groups");
    }
  }
}
