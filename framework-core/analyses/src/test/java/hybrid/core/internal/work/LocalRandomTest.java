package hybrid.core.internal.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalRandomTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, -7, Long.MAX_VALUE})
  void givesTheSequenceOfTheStandardGenerator(long seed) {
    assertThat(mixed(new LocalRandom(seed))).isEqualTo(mixed(new Random(seed)));
  }

  private static List<Number> mixed(Random random) {
    List<Number> numbers = new ArrayList<>();
    for (int i = 1; i < 500; i++) {
      numbers.addAll(
          List.of(
              random.nextGaussian(), random.nextInt(i), random.nextLong(), random.nextDouble()));
    }
    return numbers;
  }
}
