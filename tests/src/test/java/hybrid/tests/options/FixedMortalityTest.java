package hybrid.tests.options;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.tests.Lab;
import hybrid.tests.Probe;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FixedMortalityTest {
  @Test
  void takesTheTableOrANumber() {
    assertThat(new Probe("").at("M", 3, 2000)).isEqualTo(0.27);
    assertThat(new Probe("'naturalMortality': {'value': 0.4}").at("M", 3, 2000)).isEqualTo(0.4);
  }

  @Test
  void recoversAnEstimatedConstant() {
    Lab.assertRecovers(
        "'naturalMortality': {'value': 'estimate'}",
        Map.of("naturalMortality.value", 0.4, "population.sd", 0.1));
  }
}
