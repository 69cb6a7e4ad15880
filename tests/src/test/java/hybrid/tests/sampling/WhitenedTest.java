package hybrid.tests.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.engine.Whitened;
import hybrid.tests.Fixtures;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhitenedTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theGradientOfAnAgeModelMatchesDifferences(boolean follows) {
    Whitened density =
        new Whitened(Fixtures.fit(Fixtures.spec(Fixtures.SHORT)).posterior(), follows);
    double[] position = new Random(1).doubles(density.dimension(), -1, 1).toArray();
    double[] gradient = new double[position.length];
    double[] unused = new double[position.length];
    density.at(position, gradient);
    for (int i = 0; i < position.length; i += i < 40 ? 1 : 17) {
      double[] moved = position.clone();
      moved[i] += 0.01;
      double above = density.at(moved, unused);
      moved[i] -= 0.02;
      assertThat((above - density.at(moved, unused)) / 0.02)
          .as("coordinate " + i)
          .isCloseTo(gradient[i], within(1e-3));
    }
  }
}
