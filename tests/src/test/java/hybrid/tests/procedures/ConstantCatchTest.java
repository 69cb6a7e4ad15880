package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.loop.procedure.Run;
import org.junit.jupiter.api.Test;

class ConstantCatchTest {
  @Test
  void takesTheQuotaUpToTheHighestF() {
    assertThat(Loops.run(Loops.NOISY, "'type': 'constant-catch', 'catch': 5000").caught)
        .containsOnly(new double[] {5000}, within(1e-3));
    Run greedy = Loops.run(Loops.NOISY, "'type': 'constant-catch', 'catch': 1e9, 'highestF': 0.7");
    assertThat(greedy.fbar).containsOnly(new double[] {0.7}, within(1e-9));
    assertThat(greedy.capped).containsOnly(true);
  }
}
