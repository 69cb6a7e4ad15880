package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.core.internal.loop.procedure.Run;
import org.junit.jupiter.api.Test;

class ConstantFbarTest {
  @Test
  void holdsTheTrueFbarBetweenAssessmentsToo() {
    Run run = Loops.run(Loops.NOISY, "'type': 'constant-fbar', 'fbar': 0.15, 'interval': 3");
    assertThat(run.fbar).containsOnly(new double[] {0.15}, within(1e-9));
    assertThat(run.quota).containsExactly(run.caught, within(1e-6));
  }
}
