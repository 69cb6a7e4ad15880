package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Fixtures;
import hybrid.tests.ModelAtPoint;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FixedMortalityTest {
  @Test
  void takesTheTableOrANumber() {
    assertThat(new ModelAtPoint("").at("M", 3, 2000)).isEqualTo(0.27);
    assertThat(new ModelAtPoint("'naturalMortality': {'value': 0.4}").at("M", 3, 2000))
        .isEqualTo(0.4);
  }

  @Test
  void recoversAnEstimatedConstant() {
    Fixtures.assertRecovers(
        "'naturalMortality': {'value': 'estimate'}",
        Map.of("naturalMortality.value", 0.4, "population.sd", 0.1));
  }
}
