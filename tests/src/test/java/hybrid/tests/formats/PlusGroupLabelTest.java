package hybrid.tests.formats;

import static org.assertj.core.api.Assertions.assertThat;

import hybrid.core.internal.json.Json;
import hybrid.core.internal.json.JsonText;
import hybrid.tests.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlusGroupLabelTest {
  @TempDir Path folder;

  @Test
  void aSurveysPlusSignReachesTheFirstSpecOrIsWarnedOf() throws IOException {
    Path indices = Fixtures.copy(Fixtures.COD, folder.resolve("data")).resolve("indices.csv");
    Fixtures.write(indices, Files.readString(indices).replaceAll("(?m)^(spring,\\d+,6),", "$1+,"));
    String warning = "the data label age 6 as a plus group";
    assertThat(
            Fixtures.hybrid(
                    "check", Fixtures.CONFIGS.resolve("base.json"), "--data", indices.getParent())
                .ok()
                .err())
        .contains(warning);
    Fixtures.hybrid("init", indices.getParent(), "--out", folder.resolve("first")).ok();
    Path spec = folder.resolve("first/spec.json");
    Json surveys = JsonText.read(spec).get("surveys");
    assertThat(surveys.get("spring").get("plusGroup").bool()).isTrue();
    assertThat(surveys.get("autumn").find("plusGroup")).isEmpty();
    assertThat(Fixtures.hybrid("check", spec).ok().err()).doesNotContain(warning);
  }
}
