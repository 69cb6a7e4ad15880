package example;

import hybrid.api.testing.TestKit;
import org.junit.jupiter.api.Test;

class Ar1MortalityTest {
  @Test
  void settingsDerivativesAndSimulationAreSound() {
    TestKit.verify(Ar1Mortality.class, "{\"base\": 0.27}");
  }
}
