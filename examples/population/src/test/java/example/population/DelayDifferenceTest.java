package example.population;

import hybrid.api.testing.TestKit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DelayDifferenceTest {
  @Test
  void settingsDerivativesAndSimulationAreSound() {
    TestKit.verify(DelayDifference.class, Path.of("spec.json"));
  }
}
