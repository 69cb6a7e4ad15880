package example.tagging;

import hybrid.api.testing.TestKit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TagReturnsTest {
  @Test
  void settingsDerivativesAndSimulationAreSound() {
    TestKit.verify(TagReturns.class, "{}", Path.of("data/tags.csv"));
  }
}
