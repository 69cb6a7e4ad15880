package hybrid.tests.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import hybrid.api.data.DataSet;
import hybrid.core.internal.loop.procedure.ProcedureSettings;
import hybrid.tests.Fixtures;
import org.junit.jupiter.api.Test;

class ShortcutTest {
  @Test
  void hasTheStatedBiasSdAndCorrelation() {
    var procedure =
        ProcedureSettings.read(
                Fixtures.json(
                    "'type': 'shortcut', 'rule': 'status-quo', 'sd': 0.3, 'phi': 0.7, 'bias': 1.2"),
                Fixtures.CATALOG)
            .procedure();
    DataSet data = Scene.ofIndex(1).data();
    int count = 4000;
    double mean = 0;
    double square = 0;
    double product = 0;
    for (int replicate = 0; replicate < count; replicate++) {
      double before =
          Math.log(procedure.advise(new Scene(2023, data, replicate)).quota() / 1.2) / 0.3;
      double after =
          Math.log(procedure.advise(new Scene(2024, data, replicate)).quota() / 1.2) / 0.3;
      mean += after / count;
      square += after * after / count;
      product += before * after / count;
    }
    assertThat(mean).isCloseTo(0, within(3 / Math.sqrt(count)));
    assertThat(square).isCloseTo(1, within(3 * Math.sqrt(2.0 / count)));
    assertThat(product).isCloseTo(0.7, within(3 * Math.sqrt(1.49 / count)));
    assertThat(procedure.needsTruth()).isTrue();
  }
}
